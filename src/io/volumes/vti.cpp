#include "io/volumes/paraview_script.h"
#include "io/volumes/vtk_xml.h"

namespace marble3d {

void writeVti(const Export& work) {
  FilePlan files(work.file, work.job);
  OutputFile& file = files.add(work.file);
  addParaViewScript(files, work);
  vtk_xml::writeImage(file, work);
  files.commit();
}

}  // namespace marble3d
