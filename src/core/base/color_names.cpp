#include "core/base/color_names.h"

#include <map>
#include <sstream>

namespace marble3d {
namespace {

constexpr const char* kCssNames = R"(
aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc
bisque#ffe4c4 black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a
burlywood#deb887 cadetblue#5f9ea0 chartreuse#7fff00 chocolate#d2691e coral#ff7f50
cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff darkblue#00008b darkcyan#008b8b
darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkgrey#a9a9a9 darkkhaki#bdb76b
darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00 darkorchid#9932cc darkred#8b0000
darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b darkslategray#2f4f4f
darkslategrey#2f4f4f darkturquoise#00ced1 darkviolet#9400d3 deeppink#ff1493 deepskyblue#00bfff
dimgray#696969 dimgrey#696969 dodgerblue#1e90ff firebrick#b22222 floralwhite#fffaf0
forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520
gray#808080 green#008000 greenyellow#adff2f grey#808080 honeydew#f0fff0 hotpink#ff69b4
indianred#cd5c5c indigo#4b0082 ivory#fffff0 khaki#f0e68c lavender#e6e6fa lavenderblush#fff0f5
lawngreen#7cfc00 lemonchiffon#fffacd lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff
lightgoldenrodyellow#fafad2 lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1
lightsalmon#ffa07a lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899
lightslategrey#778899 lightsteelblue#b0c4de lightyellow#ffffe0 lime#00ff00 limegreen#32cd32
linen#faf0e6 magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa mediumblue#0000cd
mediumorchid#ba55d3 mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee
mediumspringgreen#00fa9a mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970
mintcream#f5fffa mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6
olive#808000 olivedrab#6b8e23 orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa
palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093 papayawhip#ffefd5 peachpuff#ffdab9
peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6 purple#800080 rebeccapurple#663399
red#ff0000 rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513 salmon#fa8072 sandybrown#f4a460
seagreen#2e8b57 seashell#fff5ee sienna#a0522d silver#c0c0c0 skyblue#87ceeb slateblue#6a5acd
slategray#708090 slategrey#708090 snow#fffafa springgreen#00ff7f steelblue#4682b4 tan#d2b48c
teal#008080 thistle#d8bfd8 tomato#ff6347 turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff
whitesmoke#f5f5f5 yellow#ffff00 yellowgreen#9acd32
)";

/// The further names of VTK's vtkNamedColors, which stored scenes may use.
constexpr const char* kVtkNames = R"(
alice_blue#f0f8ff alizarin_crimson#e32636 antique_white#faebd7 aquamarine_medium#66cdaa
aureoline_yellow#ffa824 banana#e3cf57 blanched_almond#ffebcd blue_light#add8e6 blue_medium#0000cd
blue_violet#8a2be2 brick#9c661f brown_madder#db2929 brown_ochre#87421f burnt_sienna#8a360f
burnt_umber#8a3324 cadet#5f9ea0 cadmium_lemon#ffe303 cadmium_orange#ff6103 cadmium_red_deep#e3170d
cadmium_red_light#ff030d cadmium_yellow#ff9912 cadmium_yellow_light#ffb00f carrot#ed9121
cerulean#05b8cc chrome_oxide_green#668014 cinnabar_green#61b329 cobalt#3d59ab cobalt_green#3d9140
cobalt_violet_deep#91219e cold_grey#808a87 coral_light#f08080 cornflower#6495ed cyan_white#e0ffff
dark_orange#ff8c00 deep_ochre#733d1a deep_pink#ff1493 dim_grey#696969 dodger_blue#1e90ff
eggshell#fce6c9 emerald_green#00c957 english_red#d43d1a flesh#ff7d40 flesh_ochre#ff5721
floral_white#fffaf0 forest_green#228b22 geranium_lake#e31230 ghost_white#f8f8ff gold_ochre#c77826
goldenrod_dark#b8860b goldenrod_light#fafad2 goldenrod_pale#eee8aa green_dark#006400
green_pale#98fb98 green_yellow#adff2f greenish_umber#ff3d0d hot_pink#ff69b4 indian_red#b0171f
ivory_black#292421 khaki_dark#bdb76b lamp_black#2e473b lavender_blush#fff0f5 lawn_green#7cfc00
lemon_chiffon#fffacd light_beige#f5f5dc light_goldenrod#eedd82 light_grey#d3d3d3
light_salmon#ffa07a lime_green#32cd32 madder_lake_deep#e32e30 manganese_blue#03a89e
mars_orange#964514 mars_yellow#e3701a melon#e3a869 midnight_blue#191970 mint#bdfcc9
mint_cream#f5fffa misty_rose#ffe4e1 naples_yellow_deep#ffa812 navajo_white#ffdead old_lace#fdf5e6
olive_drab#6b8e23 olive_green_dark#556b2f orange_red#ff4500 orchid_dark#9932cc
orchid_medium#ba55d3 papaya_whip#ffefd5 peach_puff#ffdab9 peacock#33a1c9 permanent_green#0ac92b
permanent_red_violet#db2645 pink_light#ffb6c1 powder_blue#b0e0e6 purple_medium#9370db
raspberry#872657 raw_sienna#c76114 raw_umber#734a12 rose_madder#e33638 rosy_brown#bc8f8f
royal_blue#4169e1 saddle_brown#8b4513 sandy_brown#f4a460 sap_green#308014 sea_green#2e8b57
sea_green_dark#8fbc8f sea_green_light#20b2aa sea_green_medium#3cb371 sepia#5e2612 sky_blue#87ceeb
sky_blue_deep#00bfff sky_blue_light#87cefa slate_blue#6a5acd slate_blue_dark#483d8b
slate_blue_light#8470ff slate_blue_medium#7b68ee slate_grey#708090 slate_grey_dark#2f4f4f
slate_grey_light#778899 spring_green#00ff7f spring_green_medium#00fa9a steel_blue#4682b4
steel_blue_light#b0c4de terre_verte#385e0f titanium_white#fcfff0 turquoise_blue#00c78c
turquoise_dark#00ced1 turquoise_medium#48d1cc turquoise_pale#afeeee ultramarine#120a8f
ultramarine_violet#5c246e van_dyke_brown#5e2605 venetian_red#d41a1f violet_dark#9400d3
violet_red#d02090 violet_red_medium#c71585 violet_red_pale#db7093 viridian_light#6eff70
warm_grey#808069 white_smoke#f5f5f5 yellow_green#9acd32 yellow_light#ffffe0 yellow_ochre#e38217
zinc_white#fcf7ff
)";

}  // namespace

std::optional<std::string> hexDigitsOfName(const std::string& name) {
  static const auto table = [] {
    std::map<std::string, std::string> digits{{"transparent", "ffffff00"}};
    std::istringstream entries(std::string(kCssNames) + kVtkNames);
    for (std::string entry; entries >> entry;) {
      digits[entry.substr(0, entry.find('#'))] = entry.substr(entry.find('#') + 1);
    }
    return digits;
  }();
  const auto found = table.find(name);
  return found != table.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace marble3d
