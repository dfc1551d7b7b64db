#include "io/encoding/xml_file.h"

#include <expat.h>

#include <array>
#include <exception>
#include <fstream>
#include <memory>
#include <new>

namespace marble3d {
namespace {

/// No exception may pass through expat, which is C.
struct XmlReading {
  const XmlVisitor* visitor;
  std::exception_ptr thrown{};

  static void guarded(void* reading, const auto& work) {
    auto& own = *static_cast<XmlReading*>(reading);
    try {
      if (!own.thrown) work(*own.visitor);
    } catch (...) {
      own.thrown = std::current_exception();
    }
  }

  static void start(void* reading, const char* name, const char** pairs) {
    guarded(reading, [&](const XmlVisitor& visit) {
      XmlAttributes attributes;
      for (; *pairs != nullptr; pairs += 2) attributes[pairs[0]] = pairs[1];
      visit.start(name, attributes);
    });
  }

  static void end(void* reading, const char* /*name*/) {
    guarded(reading, [](const XmlVisitor& visit) { visit.end(); });
  }

  static void text(void* reading, const char* letters, int count) {
    guarded(reading, [&](const XmlVisitor& visit) { visit.text({letters, letters + count}); });
  }
};

}  // namespace

bool visitXml(const std::filesystem::path& file, const XmlVisitor& visitor) {
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlReading reading{&visitor};
  XML_SetUserData(parser.get(), &reading);
  XML_SetStartElementHandler(parser.get(), XmlReading::start);
  if (visitor.end) XML_SetEndElementHandler(parser.get(), XmlReading::end);
  if (visitor.text) XML_SetCharacterDataHandler(parser.get(), XmlReading::text);
  std::ifstream stream(file, std::ios::binary);
  std::array<char, 65536> chunk{};
  bool isSound = stream.good();
  while (isSound && stream) {
    const auto count = static_cast<int>(stream.read(chunk.data(), chunk.size()).gcount());
    isSound = XML_Parse(parser.get(), chunk.data(), count, stream ? 0 : 1) == XML_STATUS_OK;
    if (reading.thrown) std::rethrow_exception(reading.thrown);
  }
  return isSound;
}

}  // namespace marble3d
