"""Other programs' readers, and the places of pixels and voxels."""

import numpy as np
import OpenImageIO as oiio

# Each pixel has another colour, and some are translucent or clear.
SOFT = """
bounds: {min: [1, 0, -1], max: [7, 4, 2]}
inks:
  veil: {color: "#20489080", roughness: 0.9}
  gold: {color: "#d9a93f", metallic: 1, roughness: 0.3, relief: -0.1}
background: transparent
steps:
  - drop: {center: [3, 2, 0], radius: 1.6, ink: gold, rim: veil}
  - stroke: {from: [2, 1, 0], to: [5, 2, 1], reach: 0.8}
"""


def image_in(name):
    """By OpenImageIO, as it is stored. Integers become fractions."""
    config = oiio.ImageSpec()
    config.attribute("oiio:UnassociatedAlpha", 1)
    file = oiio.ImageInput.open(str(name), config)
    assert file, oiio.geterror()
    pixels = file.read_image("float")
    assert pixels is not None, file.geterror()
    return pixels, oiio.ImageSpec(file.spec())


def srgb(linear):
    """Alpha is left as it is."""
    codes = np.array(linear, float)
    light = codes[..., :3]
    codes[..., :3] = np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
    return codes


def premultiplied(colors):
    return np.concatenate([colors[..., :3] * colors[..., 3:], colors[..., 3:]], axis=-1)


def middles(low, high, count):
    return low + (np.arange(count) + 0.5) * (high - low) / count


def pixel_centers(left, right, bottom, top, width, height):
    x, y = np.meshgrid(middles(left, right, width), middles(top, bottom, height))
    return np.stack([x, y, 0 * x], axis=-1)


def voxel_centers(marble, size):
    z, y, x = np.meshgrid(*[middles(*ends) for ends in zip(*marble.bounds, size)][::-1], indexing="ij")
    return np.stack([x, y, z], axis=-1)
