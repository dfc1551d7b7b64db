"""What the comparisons with other renderers share: a camera, meshes, a light and pictures."""

import numpy as np
from outside import run
from PIL import Image

AZIMUTH, ELEVATION = np.radians(35), np.radians(25)


def camera_for(radius, zoom):
    """For a mesh about the origin that just fits this ball: its place, its target, and its angle in degrees."""
    back = np.array([np.sin(AZIMUTH) * np.cos(ELEVATION), np.sin(ELEVATION), np.cos(AZIMUTH) * np.cos(ELEVATION)])
    up = np.cross(back, [np.cos(AZIMUTH), 0, -np.sin(AZIMUTH)])
    target = -0.07 * radius * up
    return target + 4.6 * radius * back, target, 2 * np.degrees(np.arctan(1.1 / np.sqrt(4.6**2 - 1) / zoom))


def write_box(file, half):
    corners = [np.array([x, y, z]) * half for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]
    faces = "1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"
    file.write_text("".join(f"v {x} {y} {z}\n" for x, y, z in corners) + "".join(f"f {face}\n" for face in faces))


def write_sky(file):
    """Warm from above, with a broad lamp behind. Gives its pixels, as the file has rounded them."""
    down, around = np.meshgrid((np.arange(64) + 0.5) * np.pi / 64, (np.arange(128) - 63.5) * np.pi / 64, indexing="ij")
    lamp = np.exp(3 * (np.sin(down) * np.cos(around - 0.3) - 1))
    light = (0.2 + 0.15 * np.cos(down))[..., None] * [1, 0.9, 0.8] + 1.2 * lamp[..., None]
    exponent = np.frexp(light.max(axis=-1, keepdims=True))[1]
    mantissas = np.floor(light * 2.0 ** (8 - exponent))
    packed = np.concatenate([mantissas, exponent + 128], axis=-1).astype(np.uint8)
    file.write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 64 +X 128\n" + packed.tobytes())
    return mantissas * 2.0 ** (exponent - 8)


def linear(codes):
    encoded = np.asarray(codes) / 255
    return np.where(encoded <= 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4)


def photo(scene, file, *options):
    """Its light, and where the stone covers whole pixels."""
    run("render", scene, "-o", file, "--mode", "photo", "--background", "transparent", *options)
    pixels = np.array(Image.open(file))
    return linear(pixels[..., :3]), pixels[..., 3] == 255
