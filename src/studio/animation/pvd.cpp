#include "core/base/fail.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "io/files/part_files.h"
#include "io/volumes/paraview_script.h"
#include "io/volumes/vtk_xml.h"
#include "studio/animation/frames.h"

namespace marble3d {

void writePvd(const TextureData& texture, const std::filesystem::path& file,
              const std::vector<double>& times, VolumeOptions options, const Job& job) {
  const bool isZipped = options.compression.value_or(Compression::zlib) == Compression::zlib;
  if (!isZipped && options.compression != Compression::none)
    refuse("the `compression` of a .pvd is zlib or none");
  if (options.engine || options.mipmaps || options.stack || options.resume ||
      options.ranks.count != 1 || options.rows || options.columns)
    refuse(
        "`engine`, `mipmaps`, `stack`, `rows`, `columns`, `resume` and `ranks` are not for a .pvd; "
        "leave them out");
  options.size = texture.sizeFor(options);

  const Export finished{texture.volumeAt(times.back(), options, job), file, options, nullptr, job};
  const PartFolder folder(file, "_frames",
                          Random(vtk_xml::fingerprintOf(finished)).fork(spaced(times)).bits());
  FilePlan files(file, job);
  OutputFile& list = files.add(file);
  addParaViewScript(files, finished);
  folder.plan(times.size(), files);

  list.write(
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n");
  for (std::size_t n = 0; n < times.size(); ++n) {
    const Job part = job.part(n, times.size());
    OutputFile& frame = files.open(folder.path(n));
    vtk_xml::writeImage(
        frame, {texture.volumeAt(times[n], options, part), frame.path(), options, nullptr, part});
    frame.close();
    list.write(fmt::format("<DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n", times[n],
                           folder.source(n)));
  }
  list.write("</Collection>\n</VTKFile>\n");
  files.commit();
}

}  // namespace marble3d
