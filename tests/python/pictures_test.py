"""Pictures as people save them, against Pillow's reading of the same files."""

import marble3d
import numpy as np
import pytest
from PIL import Image, ImageOps

Y, X = np.mgrid[:24, :40]
PHOTO = Image.fromarray(np.dstack([6 * X, 10 * Y, 255 - 3 * (X + Y)]).astype("u1"))
GREY = PHOTO.convert("L")


def painted(file, size):
    """The picture over white, with one point for each of its pixels."""
    width, height = size
    bounds = {"min": [0, 0, -1], "max": [width, height, 1]}
    scene = {"bounds": bounds, "steps": [{"picture": {"file": str(file), "width": width}}]}
    return marble3d.Marble(scene, samples=1).slice(size)[..., :3].astype(int)


@pytest.mark.parametrize(
    ("name", "picture", "options"),
    [
        ("palette.png", PHOTO.quantize(16), {"bits": 4}),
        ("clear-entry.png", PHOTO.quantize(16), {"transparency": 3}),
        ("grey.png", GREY, {}),
        ("one-bit.png", GREY.convert("1"), {}),
        ("grey-alpha.png", Image.merge("LA", [GREY, GREY.point(lambda level: 255 * (level > 120))]), {}),
        ("baseline.jpg", PHOTO, {"quality": 95}),
        ("progressive.jpg", PHOTO, {"progressive": True, "quality": 95}),
        ("grey.jpg", GREY, {}),
        ("cmyk.jpg", PHOTO.convert("CMYK"), {"quality": 95}),
    ],
)
def test_a_picture_has_its_own_colours(tmp_path, name, picture, options):
    picture.save(tmp_path / name, **options)
    saved = Image.open(tmp_path / name).convert("RGBA")
    truth = Image.alpha_composite(Image.new("RGBA", saved.size, "white"), saved)
    # Decoders of JPEG round differently.
    assert np.abs(painted(tmp_path / name, saved.size) - np.array(truth)[..., :3]).max() <= (3 if "jpg" in name else 1)


def test_sixteen_bits_are_read_as_srgb(tmp_path):
    Image.fromarray(np.array(GREY).astype("u2") * 257).save(tmp_path / "deep.png")
    assert np.array_equal(painted(tmp_path / "deep.png", GREY.size)[..., 0], np.array(GREY))


@pytest.mark.parametrize("name", ["turned.jpg", "turned.png"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientation_is_followed(tmp_path, name, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    exif.endian = "<" if orientation % 2 else ">"
    PHOTO.save(tmp_path / name, exif=exif, quality=95)
    truth = ImageOps.exif_transpose(Image.open(tmp_path / name))
    assert np.abs(painted(tmp_path / name, truth.size) - np.array(truth)).max() <= 3


def test_a_jpeg_that_is_cut_short_is_refused(tmp_path):
    PHOTO.save(tmp_path / "cut.jpg", quality=95)
    (tmp_path / "cut.jpg").write_bytes((tmp_path / "cut.jpg").read_bytes()[:-60])
    with pytest.raises(marble3d.InputError, match="cut.jpg: is damaged"):
        painted(tmp_path / "cut.jpg", PHOTO.size)
