"""Sets photos beside Mitsuba 3's volumetric path tracer: see scripts/test-mitsuba."""

import sys
from pathlib import Path

import mitsuba as mi
import numpy as np
from compare import camera_for, linear, photo, write_box, write_sky
from PIL import Image

mi.set_variant("scalar_rgb")
WORK = Path(sys.argv[1])
SIZE, BLOCK, SAMPLES = 64, 8, 12
SHORTCUTS = 0.005  # A slab that is lit from behind sends a little more light straight out than their mean pattern does.
PALE, RUST = (235, 225, 200), (190, 90, 50)


def albedo_of(color):
    """By bisection of the formula in docs/photos.md."""
    cosine = np.sqrt((np.arange(2000) + 0.5) / 2000)
    mirrored = np.array([mi.fresnel(at, 1 / 1.5)[0] for at in cosine])
    slant = (cosine * mirrored).mean() / mirrored.mean()

    def h(mu, albedo):
        r = (1 - np.sqrt(1 - albedo)) / (1 + np.sqrt(1 - albedo))
        return 1 / (1 - albedo * mu * (r + (0.5 - r * mu) * np.log1p(1 / mu)))

    def fate(beam, albedo):
        radiance = h(cosine[:, None], albedo) / (cosine[:, None] + beam)
        kept = mirrored @ radiance / radiance.sum(axis=0)
        return (1 - np.sqrt(1 - albedo) * h(beam, albedo)) * np.array([1 - kept, kept])

    low, high = np.zeros(3), np.ones(3)
    for _ in range(40):
        albedo = (low + high) / 2
        (first_out, first_in), (later_out, later_in) = fate(1, albedo), fate(slant, albedo)
        is_dark = first_out + first_in * later_out / (1 - later_in) < linear(color)
        low, high = np.where(is_dark, albedo, low), np.where(is_dark, high, albedo)
    return albedo


def medium_of(half, translucencies):
    """Pale stone and, given a second translucency, a rusty ball that the +z face cuts."""
    if len(translucencies) == 1:
        return {
            "type": "homogeneous",
            "sigma_t": 1 / translucencies[0],
            "albedo": {"type": "rgb", "value": albedo_of(PALE).tolist()},
        }
    z, y, x = np.meshgrid(*[(np.arange(128) + 0.5) / 64 - 1] * 3, indexing="ij")
    in_ball = ((x - 0.2) ** 2 + (y - 0.3) ** 2 + (z - 0.6) ** 2 < 0.65**2)[..., None]

    def grid(values):
        place = mi.ScalarTransform4f().translate(-half).scale(2 * half)
        return {"type": "gridvolume", "data": mi.TensorXf(values.astype(np.float32)), "raw": True, "to_world": place}

    density = grid(1 / np.where(in_ball, translucencies[1], translucencies[0]))
    return {
        "type": "heterogeneous",
        "sigma_t": density,
        "albedo": grid(np.where(in_ball, albedo_of(RUST), albedo_of(PALE))),
    }


def as_mitsuba_sky(sky):
    """Its panorama starts where ours has its middle, and has its first and last rows right on the poles."""
    edged = np.concatenate([sky[:1], sky, sky[-1:]])
    rows = np.empty((2 * len(sky) + 1, *sky.shape[1:]), np.float32)
    rows[0::2], rows[1::2] = (edged[:-1] + edged[1:]) / 2, sky
    return mi.Bitmap(np.roll(rows, sky.shape[1] // 2, axis=1))


def mitsuba_scene(half, translucencies, sky):
    origin, target, angle = camera_for(np.linalg.norm(half), 1)
    return mi.load_dict(
        {
            "type": "scene",
            "integrator": {"type": "volpath", "max_depth": -1, "rr_depth": 100_000},
            "sensor": {
                "type": "perspective",
                "fov": angle,
                "to_world": mi.ScalarTransform4f().look_at(origin.tolist(), target.tolist(), [0, 1, 0]),
                "film": {"type": "hdrfilm", "width": SIZE, "height": SIZE, "rfilter": {"type": "box"}},
            },
            "sky": {"type": "envmap", "bitmap": as_mitsuba_sky(sky)},
            "stone": {
                "type": "cube",
                "to_world": mi.ScalarTransform4f().scale(half),
                "bsdf": {"type": "dielectric", "int_ior": 1.5, "ext_ior": 1.0},
                "interior": medium_of(half, translucencies),
            },
        }
    )


def blocks_of(picture, mask):
    """The mean of each block that the stone covers, for each channel."""
    shape = SIZE // BLOCK, BLOCK, SIZE // BLOCK, BLOCK
    return picture.reshape(*shape, 3).mean(axis=(1, 3))[mask.reshape(shape).all(axis=(1, 3))]


def compare(name, half, translucencies, sky):
    inks = [
        f"{{color: {list(color)}, roughness: 0, translucency: {own}}}"
        for color, own in zip((PALE, RUST), translucencies)
    ]
    ball = "steps: [spot: {center: [0.2, 0.3, 0.6], radius: 0.65, ink: rust}]" if len(inks) > 1 else ""
    (WORK / "a.yaml").write_text(f"inks: {{pale: {inks[0]}, rust: {inks[-1]}}}\nbackground: pale\n{ball}")
    write_box(WORK / "box.obj", half)
    scene = mitsuba_scene(half, translucencies, sky)
    first, second = (np.array(mi.render(scene, spp=SAMPLES**2, seed=seed)) for seed in (1, 2))
    truth = (first + second) / 2
    pictures = [truth]
    passed = True
    for mode in (["--precise"], []):
        options = "--shape", WORK / "box.obj", "--light", WORK / "sky.hdr", "--exposure", 0
        options += "--size", SIZE, *mode, "--samples"
        # Another count of paths takes other random numbers.
        other, _ = photo(WORK / "a.yaml", WORK / "a.png", *options, SAMPLES + 1)
        one, mask = photo(WORK / "a.yaml", WORK / "a.png", *options, SAMPLES)
        ours = (one + other) / 2
        pictures.append(ours * mask[..., None])
        level = blocks_of(truth, mask).mean()
        halves = blocks_of(first - second, mask), blocks_of(one - other, mask)
        noise = np.sqrt(sum(np.mean(difference**2) for difference in halves) / 4) / level
        error = np.sqrt(np.mean(blocks_of(ours - truth, mask) ** 2)) / level
        bias = blocks_of(ours - truth, mask).mean() / level
        print(f"| {name} | {'`--precise`' if mode else 'Usual'} | {bias:+.1%} | {error:.1%} | {noise:.1%} |")
        passed &= error < np.hypot(1.5 * noise, 0 if mode else SHORTCUTS)
    Image.fromarray((255 * np.hstack(pictures).clip(0, 1) ** (1 / 2.2)).astype(np.uint8)).save(WORK / f"{name}.png")
    return passed


print("| Stone | Ours | Mean difference | RMS difference | RMS from noise alone |\n|---|---|---|---|---|")
SKY = write_sky(WORK / "sky.hdr")
RESULTS = compare("Slab", np.array([1, 1, 0.1]), [0.06], SKY), compare("Two inks", np.ones(3), [0.25, 0.1], SKY)
sys.exit(0 if all(RESULTS) else "the pictures differ by more than their noise")
