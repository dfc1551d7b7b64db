#include <marble3d/slice.h>

#include "core/base/fail.h"
#include "core/base/options.h"
#include "core/texture/slice.h"
#include "io/encoding/png.h"
#include "io/images/surface_files.h"

namespace marble3d {

void writeSlice(const SolidTexture& texture, const std::filesystem::path& file,
                const SliceOptions& options, const Monitor& monitor) {
  const Job job{monitor, texture.files()};
  if (options.engine && !options.maps)
    refuse("`engine` is for `maps`; add that option, or leave out the engine");
  requireExtension(file, options.maps ? "a material" : "a picture", {".png"});
  FilePlan files(file, job);
  OutputFile& albedo = files.add(file);
  if (options.maps) {
    reserveMaps(finishMaps(options.engine), file, files);
    reserveMaps(reliefMaps(), file, files);
    const Slab slab = cutSlab(texture, options, job);
    albedo.write(encodePng(slab.colors).bytes());
    writeFinish(slab.maps, file, options.engine, files);
    writeRelief(slab.maps, file, options.engine, files);
    job.say(describeRelief(slab.maps, options.engine, slab.width, "of its width"));
  } else {
    albedo.write(encodePng(slice(texture, options, monitor)).bytes());
  }
  files.commit();
}

}  // namespace marble3d
