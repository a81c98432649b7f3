# Bash completion for subtour.
# shellcheck shell=bash

# Prints the options of a command.
_subtour_options() {
  local reading='--format --metric --directed --undirected --columns --missing --sheet --json --quiet'
  local solving="$reading --pivot-rule --threads --time-limit --seed"
  local shape='--open --from --to'
  local roads='--revisit --visit'
  local sets='--format --columns --json --quiet --threads --time-limit --seed --gap --output'
  local freight="$reading --threads --time-limit --seed --gap --output --capacity --max-time"
  local graph='--weights --complement'
  local map='--positions --size --zoom --touch'
  case $1 in
    bound) echo "$solving $shape $roads --relaxation --separator --exact --certificate --tour --solution --svg" ;;
    tour) echo "$solving $shape $roads --method --gap --start --tour --output --svg --certificate --checkpoint --checkpoint-interval" ;;
    matching) echo "$solving --degree --degrees --fractional --capacity" ;;
    independent-set) echo "$sets $graph" ;;
    label) echo "$sets $map --metric --sheet --svg" ;;
    merchant) echo "$freight --depot" ;;
    fleet) echo "$freight --trucks" ;;
    verify) echo "$reading $shape $roads $graph $map --goods --depot --trucks --capacity --max-time" ;;
    export) echo "$solving $shape --relaxation" ;;
    generate) echo --seed ;;
    *) echo --version ;;
  esac
}

_subtour() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local command=${COMP_WORDS[1]} words=''
  # Bash makes a word of the equals sign between an option and its value.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  case $previous in
    --format) words='tsplib points matrix edges dimacs pace metis' ;;
    --positions) words='2 4 8' ;;
    --metric)
      words='euclidean manhattan maximum haversine EUC_2D EUC_3D MAN_2D MAN_3D MAX_2D MAX_3D'
      words+=' CEIL_2D ATT GEO GEOM'
      ;;
    --relaxation) words='subtour two-factor treetope treetope-x blossom comb' ;;
    --method) words='dual primal heuristic' ;;
    --separator) words='auto decomposition mincut' ;;
    --pivot-rule) words='fast lexicographic' ;;
    --threads | --time-limit | --seed | --gap | --from | --to | --degree | --capacity) ;;
    --columns | --missing | --sheet | --start | --checkpoint-interval | --size | --zoom) ;;
    --depot | --max-time) ;;
    *)
      if [[ $current == -* ]]; then
        words="--help $(_subtour_options "$command")"
      elif ((COMP_CWORD == 1)); then
        words='bound tour matching independent-set label merchant fleet verify export generate'
      elif [[ $command != generate ]]; then
        compopt -o default 2>/dev/null # File names.
      elif [[ ! " ${COMP_WORDS[*]:0:COMP_CWORD} " =~ \ (uniform|clustered|matrix)\  ]]; then
        words='uniform clustered matrix'
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _subtour subtour
