"""The file in which the search for a tour is saved."""

from . import _core, _files, _waiting
from ._setting import Setting


class Checkpoint:
    def __init__(self, setting: Setting, outputs: _files.Outputs) -> None:
        self._outputs = outputs
        path = outputs.paths["checkpoint"]
        self.found = _waiting.run(
            lambda: _core.read_checkpoint(setting.native, path, setting.shape)
        )
        self.was_there = self.found is not None

    def take(self) -> _core.State | None:
        """The state that was in the file. It is not kept here, as it may be large."""
        found, self.found = self.found, None
        return found

    def save_in_passing(self, state: _core.State) -> None:
        """If this fails, the last good save stands."""
        try:
            self._outputs.write("checkpoint", state.to_bytes())
        except (OSError, MemoryError) as error:
            _files.warn(f"the checkpoint was not saved: {error}; the search goes on")
