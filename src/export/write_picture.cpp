#include "export/write_picture.h"

#include <marble3d/slice.h>

#include "base/fail.h"
#include "base/options.h"
#include "encoding/png.h"
#include "export/surface_files.h"
#include "system/output_files.h"
#include "texture/slice.h"

namespace marble3d {

void writePicture(const std::filesystem::path& file, const Job& job,
                  const std::function<Picture()>& draw) {
  requireExtension(file, "a picture", {".png"});
  OutputFiles files(job);
  OutputFile& png = files.create(file);
  png.write(encodePng(draw()).bytes());
  files.commit();
}

void writeSlice(const SolidTexture& texture, const std::filesystem::path& file,
                const SliceOptions& options, const Monitor& monitor) {
  const Job job{monitor, texture.files()};
  if (options.engine && !options.maps) refuse("`engine` is for `maps`; add that, or leave it out");
  if (!options.maps)
    return writePicture(file, job, [&] { return slice(texture, options, monitor); });

  requireExtension(file, "a material", {".png"});
  OutputFiles files(job);
  OutputFile& albedo = files.create(file);
  const Slab slab = cutSlab(texture, options, job);
  albedo.write(encodePng(slab.colors).bytes());
  writeFinish(slab.maps, file, options.engine, files);
  writeRelief(slab.maps, file, options.engine, files);
  job.say(describeRelief(slab.maps, options.engine, slab.width, "of its width"));
  files.commit();
}

}  // namespace marble3d
