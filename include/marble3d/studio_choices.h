// The names of the studio's enumeration values, as the command and Python spell them.
#pragma once

#include <marble3d/choices.h>
#include <marble3d/render.h>

namespace marble3d {

template <>
inline Choices<RenderMode> choicesOf() {
  return {{"surface", RenderMode::surface},
          {"volume", RenderMode::volume},
          {"photo", RenderMode::photo}};
}

template <>
inline Choices<Shape> choicesOf() {
  return {{"cube", Shape::cube},
          {"sphere", Shape::sphere},
          {"cutaway", Shape::cutaway},
          {"slab", Shape::slab}};
}

template <>
inline Choices<Light> choicesOf() {
  return {{"studio", Light::studio}, {"back", Light::back}, {"uniform", Light::uniform}};
}

template <>
inline Choices<UpAxis> choicesOf() {
  return {{"x", UpAxis::x}, {"y", UpAxis::y}, {"z", UpAxis::z}};
}

template <>
inline Choices<LengthUnit> choicesOf() {
  using enum LengthUnit;
  return {{"mm", millimeters}, {"cm", centimeters}, {"m", meters}, {"in", inches}};
}

}  // namespace marble3d
