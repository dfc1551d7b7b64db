"""The command's animated pictures, as Pillow reads them."""

import numpy as np
import pytest
from outside import run
from PIL import Image, ImageSequence

# The mean error that each format may have, in codes.
LOSSES = {"png": 0, "gif": 1.5, "webp": 6}
KINDS = {"slice": ("--normal", "1,2,3"), "render": ("--shape", "sphere", "--background", "transparent")}


def seen(picture):
    """Over black, so that the colour of a clear pixel does not count."""
    pixels = np.array(picture.convert("RGBA"), float)
    return pixels[..., :3] * pixels[..., 3:] / 255, pixels[..., 3]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("extension", LOSSES)
def test_each_frame_is_the_picture_of_its_time(extension, kind):
    options = ("scene.yaml", "--size", "160x120", *KINDS[kind])
    run("animate", *options, "-o", f"a.{extension}", "--frames", 3, "--from", 0.5, "--until", 4.5, "--fps", 10)
    animation = Image.open(f"a.{extension}")
    assert (animation.n_frames, animation.info["loop"]) == (3, 0)
    durations = []
    for frame, time in zip(ImageSequence.Iterator(animation), (0.5, 2.5, 4.5)):
        run(kind, *options, "-o", "still.png", "--until", time)
        (colors, alpha), (true_colors, true_alpha) = seen(frame), seen(Image.open("still.png"))
        assert np.abs(colors - true_colors).mean() <= LOSSES[extension]
        assert np.array_equal(alpha, 255 * (true_alpha >= 128) if extension == "gif" else true_alpha)
        durations.append(frame.info["duration"])
    assert durations == [100, 100, 1600]
