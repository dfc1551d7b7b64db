#include "studio/render/preview/ray_mesh.h"

#include <algorithm>

#include "core/base/fail.h"

namespace marble3d {
namespace {

RTCRay toEmbree(const Ray& ray) {
  const Eigen::Vector3f from = ray.from.cast<float>();
  const Eigen::Vector3f way = ray.direction.cast<float>();
  return {from.x(), from.y(), from.z(), 0, way.x(), way.y(), way.z(), 0, INFINITY, ~0U, 0, 0};
}

/// Calls rtcIntersect1() or rtcOccluded1(), whose arguments changed in Embree 4.
template <class Function, class Query>
void cast(Function function, RTCScene scene, Query& query) {
#if MARBLE3D_EMBREE >= 4
  function(scene, &query, nullptr);
#else
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  function(scene, &context, &query);
#endif
}

/// Most rays from the floor pass the set by.
bool missesUnitBall(const Ray& ray) {
  return ray.at(std::max(-ray.from.dot(ray.direction), 0.0)).squaredNorm() > 1.001;
}

}  // namespace

RayMesh::RayMesh(Mesh mesh, const Eigen::Affine3d& toScene)
    : mesh_(std::move(mesh)),
      device_(rtcNewDevice(nullptr), rtcReleaseDevice),
      scene_(nullptr, rtcReleaseScene) {
  const Vector center = mesh_.box().center();
  double radius = 0;
  for (const Vector& position : mesh_.positions)
    radius = std::max(radius, (position - center).norm());
  // A round shape would fill the whole frame, and leave no room for its shadow.
  radius = std::lerp(radius, mesh_.box().diagonal().norm() / 2, 0.3);
  const Eigen::Affine3d fromSet = Eigen::Translation3d(center) * Eigen::Scaling(radius);
  mesh_.transform(fromSet.inverse());
  toScene_ = toScene * fromSet;
  floorHeight_ = mesh_.box().min().y() - 2 * kClearance;

  if (!device_) fail("Embree cannot start on this processor");
  scene_.reset(rtcNewScene(device_.get()));
  rtcSetSceneFlags(scene_.get(), RTC_SCENE_FLAG_ROBUST);
  RTCGeometry geometry = rtcNewGeometry(device_.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
  auto* vertices = static_cast<Eigen::Vector3f*>(
      rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                              sizeof(Eigen::Vector3f), mesh_.positions.size()));
  auto* triangles = static_cast<Triangle*>(
      rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                              sizeof(Triangle), mesh_.triangles.size()));
  if (vertices != nullptr && triangles != nullptr) {
    for (const Vector& position : mesh_.positions) *vertices++ = position.cast<float>();
    std::ranges::copy(mesh_.triangles, triangles);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(scene_.get(), geometry);
    rtcCommitScene(scene_.get());
  }
  rtcReleaseGeometry(geometry);
  if (rtcGetDeviceError(device_.get()) != RTC_ERROR_NONE) fail("Embree has no room for the mesh");
}

std::optional<RayMesh::Hit> RayMesh::firstHit(const Ray& ray, float farthest) const {
  if (missesUnitBall(ray)) return std::nullopt;
  RTCRayHit query{toEmbree(ray), {}};
  query.ray.tfar = farthest;
  query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
  cast(rtcIntersect1, scene_.get(), query);
  const RTCHit& hit = query.hit;
  if (hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;

  const auto& [a, b, c] = mesh_.triangles[hit.primID];
  const Vector outward = Vector(hit.Ng_x, hit.Ng_y, hit.Ng_z).normalized();
  const bool entering = outward.dot(ray.direction) < 0;
  const Vector facing = entering ? outward : -outward;
  const Vector smooth =
      (1 - hit.u - hit.v) * mesh_.normals[a] + hit.u * mesh_.normals[b] + hit.v * mesh_.normals[c];
  return Hit{query.ray.tfar, smooth.normalized() * (smooth.dot(facing) < 0 ? -1 : 1), facing,
             entering};
}

bool RayMesh::blocks(const Ray& ray) const {
  if (missesUnitBall(ray)) return false;
  RTCRay query = toEmbree(ray);
  cast(rtcOccluded1, scene_.get(), query);
  return query.tfar < 0;
}

std::optional<RayMesh::Hit> RayMesh::wayOut(const Ray& ray) const {
  constexpr int kMostCrossings = 16;
  std::optional<Hit> exit;
  double travelled = 0;
  for (int crossing = 0; crossing < kMostCrossings; ++crossing) {
    std::optional<Hit> hit = firstHit({ray.at(travelled), ray.direction});
    // Going in again right after coming out means that there was air between.
    if (!hit || (exit && hit->entering && !exit->entering)) break;
    hit->distance += travelled;
    travelled = hit->distance + kClearance;
    exit = hit;
  }
  return exit;
}

}  // namespace marble3d
