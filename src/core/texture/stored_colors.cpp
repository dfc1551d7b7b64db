#include "core/texture/stored_colors.h"

#include <cstring>

#include "core/base/color.h"
#include "core/base/memory.h"

namespace marble3d {

Buffer<Color> storedColors(Bytes array, int components, bool isFloat) {
  const std::size_t width = components * (isFloat ? sizeof(float) : 1);
  Buffer<Color> colors = largeBuffer<Color>(array.size() / width);
  const std::uint8_t* from = array.data();
  for (Color& color : colors) {
    if (isFloat) {
      Eigen::Array4f numbers = Eigen::Array4f::Ones();
      std::memcpy(numbers.data(), from, width);
      numbers = (numbers > 0).select(numbers.min(1), 0);  // This also drops a NaN.
      color = toColor(toLinear(FloatColor{numbers[0], numbers[1], numbers[2], numbers[3]}));
    } else {
      color = {from[0], from[1], from[2], components == 4 ? from[3] : Color().alpha};
    }
    from += width;
  }
  return colors;
}

}  // namespace marble3d
