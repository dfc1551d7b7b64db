"""16-bit PNG, TIFF and OpenEXR, and finished materials, through other programs' readers."""

import io
import os
from pathlib import Path

import marble3d
import MaterialX as mx
import numpy as np
import pytest
import tifffile
from MaterialX import PyMaterialXGenGlsl, PyMaterialXGenShader
from outside import run
from PIL import Image, ImageCms
from reading import image_in, pixel_centers, premultiplied, srgb

DEEP = [("png", 16, "uint16"), ("tif", 16, "uint16"), ("exr", 16, "half"), ("exr", 32, "float")]
QUAD = "v 1 0 0\nv 7 0 0\nv 7 4 0\nv 1 4 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"


def assert_holds(name, sample_type, colors):
    pixels, spec = image_in(name)
    assert str(spec.format) == sample_type
    if name.endswith(".exr"):
        np.testing.assert_allclose(pixels, premultiplied(colors), atol=5e-4 if sample_type == "half" else 2e-5)
    else:
        np.testing.assert_allclose(premultiplied(pixels), premultiplied(srgb(colors)), atol=4e-5)


@pytest.mark.parametrize(("extension", "bits", "sample_type"), DEEP)
def test_slices_and_bakes_hold_the_samplers_floats(soft, extension, bits, sample_type):
    colors = soft.colors(pixel_centers(1, 7, 0, 4, 60, 40), dtype="float32")
    assert len(np.unique(colors[..., 0])) > 256
    soft.write_slice(f"a.{extension}", 60, bits=bits)
    assert_holds(f"a.{extension}", sample_type, colors)
    Path("quad.obj").write_text(QUAD)
    options = "--size", "60x40", "--bits", bits, "--samples", 1, "--keep-coordinates"
    run("bake", "soft.yaml", "quad.obj", "-o", f"b.{extension}", *options)
    assert_holds(f"b.{extension}", sample_type, colors)


@pytest.mark.parametrize(("extension", "bits", "sample_type"), DEEP)
def test_maps_are_deep_too(soft, extension, bits, sample_type):
    soft.write_slice(f"a.{extension}", 60, bits=bits, maps=True, orm=True)
    # Within the drop, gold and the veil share each pixel, and alpha tells how.
    alpha = soft.colors(pixel_centers(1, 7, 0, 4, 60, 40), dtype="float32")[..., 3]
    inside, gold = alpha > 0.5, (alpha - 128 / 255) / (127 / 255)
    expected = {"roughness": [0.9 - 0.6 * gold], "metallic": [gold], "height": [1 - gold]}
    expected["orm"] = [1 + 0 * gold, *expected["roughness"], gold]
    for kind, channels in expected.items():
        pixels, spec = image_in(f"a.{kind}.{extension}")
        assert str(spec.format) == ("float" if (kind, extension) == ("height", "exr") else sample_type)
        np.testing.assert_allclose(pixels[inside], np.stack(channels, axis=-1)[inside], atol=5e-4)
    soft.write_slice("b.png", 60, maps=True)
    np.testing.assert_allclose(image_in(f"a.normal.{extension}")[0], image_in("b.normal.png")[0], atol=2e-5)


def test_a_deep_bake_refines_the_same_texels_as_an_8_bit_one():
    Path("quad.obj").write_text(QUAD)
    for name, bits in ("a.png", 8), ("b.png", 16):
        run("bake", "travertine", "quad.obj", "-o", name, "--size", 128, "--bits", bits)
    for kind in "", ".metallic-roughness":
        assert np.mean(abs(image_in(f"a{kind}.png")[0] - image_in(f"b{kind}.png")[0]) > 1.5 / 255) < 1e-3


def test_clear_pixels_take_the_colour_of_the_paint_in_16_bits(soft):
    soft.write_slice("a.png", 60, bits=16)
    np.testing.assert_allclose(255 * image_in("a.png")[0], soft.slice(60), atol=2.5)


@pytest.mark.parametrize("extension", ["png", "tif", "exr"])
def test_a_slice_of_several_bands_is_whole(extension):
    """It is wider than a picture in memory may be."""
    marble = marble3d.Marble(
        {"steps": [{"layers": {"axis": [1, 30, 0], "inks": ["red", "navy"], "blend": 1, "thickness": 0.3}}]}, samples=1
    )
    marble.write_slice(f"a.{extension}", (17000, 270), bits=16, window=(-17, 17, -0.27, 0.27))
    colors = marble.colors(pixel_centers(-17, 17, -0.27, 0.27, 17000, 270)[:, ::97], dtype="float32")
    pixels = image_in(f"a.{extension}")[0][:, ::97, :3]
    np.testing.assert_allclose(pixels, (colors if extension == "exr" else srgb(colors))[..., :3], atol=2e-3)


def test_a_tiff_has_its_resolution_and_an_srgb_profile(marble, soft):
    marble.write_slice("a.tif", 60, dpi=300, maps=True)
    with tifffile.TiffFile("a.tif") as file:
        page = file.pages[0]
        assert (page.resolution, page.resolutionunit.name, file.is_bigtiff) == ((300, 300), "INCH", False)
        np.testing.assert_array_equal(page.asarray(), marble.slice(60)[..., :3])
    picture = Image.open("a.tif")
    profile = ImageCms.ImageCmsProfile(io.BytesIO(picture.info["icc_profile"]))
    assert "sRGB" in ImageCms.getProfileDescription(profile)
    converted = ImageCms.profileToProfile(picture, profile, ImageCms.createProfile("sRGB"))
    np.testing.assert_allclose(np.array(converted, int), np.array(picture), atol=1)
    assert "icc_profile" not in Image.open("a.normal.tif").info

    soft.write_slice("b.tif", 60)
    assert [kind.name for kind in tifffile.TiffFile("b.tif").pages[0].extrasamples] == ["UNASSALPHA"]
    np.testing.assert_array_equal(tifffile.imread("b.tif"), soft.slice(60))
    marble.write_slice("a.png", 8, dpi=254)
    assert Image.open("a.png").info["dpi"] == pytest.approx((254, 254))


def test_a_deep_render_rounds_to_the_8_bit_one():
    for name, bits in ("a.png", 8), ("a.tif", 16), ("a.exr", 16):
        run("render", "scene.yaml", "-o", name, "--size", 48, "--bits", bits)
    shallow, deep, linear = (image_in(name)[0][..., :3] for name in ("a.png", "a.tif", "a.exr"))
    np.testing.assert_allclose(deep, shallow, atol=0.6 / 255)
    np.testing.assert_allclose(srgb(linear), deep, atol=5e-4)
    assert len(np.unique(deep)) > 1000


def test_a_photo_is_not_clipped_in_an_exr():
    def photo(name, stops):
        options = "--mode", "photo", "--size", 24, "--samples", 2, "--zoom", 4, "--exposure", stops
        notes = run("render", "scene.yaml", "-o", name, *options).stderr
        return image_in(name)[0][..., :3], "clipped" in notes

    (usual, _), (bright, has_note) = photo("a.exr", 0), photo("b.exr", 4)
    assert bright.max() > 4 and not has_note
    np.testing.assert_allclose(bright, 16 * usual, rtol=2e-3, atol=1e-4)
    clipped, has_note = photo("c.png", 4)
    assert has_note
    np.testing.assert_allclose(clipped, srgb(bright.clip(0, 1)), atol=1 / 255)


@pytest.mark.parametrize(
    ("scene", "name"),
    [("scene.yaml", "a.png"), ("soft.yaml", "a.exr"), ("soft.yaml", "9 &.tif" if os.name == "nt" else '9 <é&".tif')],
)
def test_materialx_validates_and_compiles_the_document(soft, scene, name):
    run("slice", scene, "-o", name, "--size", 8, "--maps", "--materialx")
    document, library = mx.createDocument(), mx.createDocument()
    mx.loadLibraries(mx.getDefaultDataLibraryFolders(), mx.getDefaultDataSearchPath(), library)
    mx.readFromXmlFile(document, f"{name}.mtlx")
    document.setDataLibrary(library)
    assert document.validate() == (True, "")

    (material,) = document.getMaterialNodes()
    (surface,) = mx.getShaderNodes(material)

    def file_behind(key):
        node = surface.getConnectedNode(key) or surface.getInput(key).getConnectedNode()
        while node.getCategory() != "image":
            node = node.getConnectedNode("in")
        assert Path(node.getInput("file").getValueString()).exists()
        return node.getInput("file").getValueString(), node.getInput("file").getColorSpace()

    stem, extension = name.rsplit(".", 1)
    assert file_behind("base_color") == (name, "lin_rec709" if extension == "exr" else "srgb_texture")
    kinds = {"specular_roughness": "roughness", "metalness": "metallic"} | (
        {"normal": "normal"} if scene == "soft.yaml" else {}
    )
    for key, kind in kinds.items():
        assert file_behind(key) == (f"{stem}.{kind}.{extension}", "")
    generator = PyMaterialXGenGlsl.GlslShaderGenerator.create()
    context = PyMaterialXGenShader.GenContext(generator)
    context.registerSourceCodeSearchPath(mx.getDefaultDataSearchPath())
    assert "mx_image_float" in generator.generate("marble", material, context).getSourceCode("pixel")
