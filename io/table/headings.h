// The headings that have a meaning, in the main languages.
//
// Spaces part them. Letter case, accents and punctuation do not count.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "io/table/header.h"

namespace subtour::table {

inline constexpr std::array<std::pair<Role, std::string_view>, 21> headings = {{
    {Role::x, "x xcoord coordx xpos posx easting"},
    {Role::y, "y ycoord coordy ypos posy northing"},
    {Role::z, "z zcoord coordz zpos posz"},
    {Role::east, "east rechtswert ostwert este est abscisse 横坐标 x坐标 x座標"},
    {Role::north, "north hochwert nordwert norte nord ordonnée 纵坐标 y坐标 y座標"},
    {Role::latitude,
     "lat lati latitude lattitude latitud latitudine breite breitengrad breedte breedtegraad "
     "breddegrad szerokość šířka szélesség leveysaste enlem lintang vĩđộ широта πλάτος 纬度 緯度 "
     "北纬 北緯 위도 ละติจูด अक्षांश خطالعرض"},
    {Role::longitude,
     "lon lng long longi longitude longtitude longitud longitudine länge laenge längengrad "
     "laengengrad lengte lengtegraad lengdegrad længdegrad długość délka hosszúság pituusaste "
     "boylam bujur kinhđộ долгота довгота μήκος 经度 經度 経度 东经 東経 경도 ลองจิจูด देशांतर "
     "خطالطول"},
    {Role::x0, "x0"},
    {Role::y0, "y0"},
    {Role::x1, "x1 xstart startx xfrom fromx"},
    {Role::y1, "y1 ystart starty yfrom fromy"},
    {Role::x2, "x2 xend endx xto tox"},
    {Role::y2, "y2 yend endy yto toy"},
    {Role::from,
     "from source src origin start tail u i node1 city1 von origen origem origine desde départ "
     "partenza откуда 起点 出发地 出発地 출발지"},
    {Role::to,
     "to target dst dest destination end head v j node2 city2 nach ziel destino hasta arrivée "
     "destinazione arrivo naar куда 终点 終点 目的地 到着地 도착지"},
    {Role::cost, "cost costs weight"},
    {Role::measure,
     "distance dist length time duration price value km miles meters metres minutes seconds w c d "
     "kosten gewicht entfernung distanz strecke dauer zeit coût poids durée temps costo coste "
     "custo peso distancia distanza tiempo tempo duración duração afstand odległość расстояние "
     "время стоимость 距离 距離 时间 時間 成本 费用 거리 시간"},
    {Role::reverse_cost, "reverse rev rcost reversecost backward"},
    {Role::one_way, "oneway"},
    {Role::name,
     "name label city town place stop location site station customer nom nombre nome naam nazwa "
     "ort stadt ville ciudad cidade città название имя город 名称 名前 地点 城市 이름"},
    {Role::id, "id node point no nr number index code unnamed0 номер 编号 序号 番号 번호"},
}};

// Words of a heading that leave its meaning as it is.
inline constexpr std::string_view unit_words =
    "M KM CM MM FT MI MILES METERS METRES PX S SEC MIN H KG DEG DEGREES RAD RADIANS UNIT UNITS USD "
    "EUR GBP";
inline constexpr std::string_view filler_words =
    "COORD COORDS COORDINATE KOORDINATE POS POSITION POINT VALUE IN UTM ID NODE CITY NAME STOP "
    "LOCATION EDGE TRAVEL";

}  // namespace subtour::table
