// Hard limits on input, set well above real use. docs/limits.md states them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace marble3d::limits {

constexpr std::size_t kMebibyte = 1U << 20U;

constexpr std::size_t kSceneBytes = 16 * kMebibyte;
constexpr std::size_t kPaletteBytes = kMebibyte;
constexpr std::size_t kPictureBytes = 256 * kMebibyte;  ///< Of a palette's picture, or a light's.
constexpr std::size_t kScenePicturesBytes = 128 * kMebibyte;  ///< All of one scene's together.
constexpr std::size_t kPointsBytes = 256 * kMebibyte;
constexpr std::size_t kMeshBytes = 1024 * kMebibyte;

constexpr int kNesting = 32;
constexpr int kNestedGroups = 8;            ///< Each takes three levels of nesting.
constexpr std::size_t kValues = 2'000'000;  ///< In a scene, with every alias written out.
constexpr std::size_t kSteps = 250'000;     ///< After expansion; a tine, wave or band is one.
constexpr std::size_t kPathPoints = 1000;   ///< Of a vein or a mask.
constexpr std::size_t kErrors = 100;        ///< Checking a scene stops at so many.
constexpr std::size_t kInks = 4096;
constexpr std::size_t kSwatches = 256;  ///< A picture with more colours is a photograph.
constexpr std::size_t kPicturePixels = std::size_t{1} << 27U;
constexpr std::size_t kNameBytes = 256;

constexpr double kNumber = 1e12;  ///< The size of any number in a scene.
constexpr double kLength = 1e6;   ///< In half-sides of the bounds; its inverse is the least.
constexpr double kReachesPerStroke = 2000;
constexpr std::size_t kPeriodicCopies = 2048;  ///< Of a tool or needle, felt at one point.
constexpr std::size_t kPeriodicCopiesOfPath = 16 * kPeriodicCopies;  ///< Along its whole way.
constexpr int kTilingShells = 4096;

constexpr int kSamples = 16;
constexpr int kSide = 16384;           ///< Of a volume or a picture.
constexpr int kSliceFileSide = 65535;  ///< Of a slice that is streamed to a file.
constexpr int kTiffSliceSide = 262144;
constexpr int kDotsPerInch = 100'000;
constexpr std::int64_t kVoxels = std::int64_t{1} << 40;
constexpr std::size_t kTriangles = 20'000'000;
constexpr int kFilaments = 16;  ///< As many as PrusaSlicer and OrcaSlicer can paint with.
constexpr int kRepeats = 16;    ///< Of the box in a slice.
constexpr int kSeeds = 100;     ///< On a contact sheet.
constexpr int kFrames = 10'000;
constexpr int kFramesPerSecond = 50;  ///< Browsers slow a faster GIF down.

constexpr std::size_t kTracedOperations = 20'000'000;  ///< With every loop of a shader unrolled.
constexpr double kShaderCodeBytes = 256 * 1024;
constexpr double kShaderTableRows = 4096;    ///< As many as Direct3D has room for.
constexpr double kSafeShaderTurns = 65'535;  ///< For a pixel. Mesa's software driver stops there.
constexpr double kShaderTurns = 4 * kSafeShaderTurns;  ///< For a sample.
constexpr double kShaderInks = 1024;
constexpr double kShaderInkParameters = 192;  ///< WebGL 2 promises 224 vectors of uniforms.
constexpr std::size_t kShaderPictures = 8;    ///< Textures: one with alpha takes two.
constexpr int kShaderPictureSide = 8192;      ///< With its mipmaps. WebGPU promises no more.
constexpr std::size_t kFlowTextures = 8;      ///< Half of the samplers that it promises.

}  // namespace marble3d::limits
