import { useSignal } from "@preact/signals";
import { FolderOpen } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { isSolidBusy, SolidCanvas } from "../drawing/solid-canvas.js";
import { chooseFiles, modelFile, openFiles } from "../state/files.js";
import { shape, type Shape } from "../state/view.js";
import { Button, Segments } from "./controls.js";

const TURNS: Record<string, [number, number]> = { ArrowLeft: [-0.2, 0], ArrowRight: [0.2, 0], ArrowUp: [0, -0.2], ArrowDown: [0, 0.2] };

const chooseModel = async (): Promise<void> => {
  const files = await chooseFiles(".glb,.obj,.stl");
  if (files.length > 0) await openFiles(files);
};

export function SolidView(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const solid = useRef<SolidCanvas>();
  const pressedAt = useRef([0, 0]);
  const hasFailed = useSignal(false);
  useEffect(() => {
    try {
      solid.current = new SolidCanvas(canvas.current as HTMLCanvasElement);
    } catch {
      hasFailed.value = true;
    }
    return () => solid.current?.dispose();
  }, []);
  const choose = (own: Shape): unknown => (own === "model" && !modelFile.value ? chooseModel() : (shape.value = own));
  const click = (event: MouseEvent): void => {
    const [x = 0, y = 0] = pressedAt.current;
    if (Math.hypot(event.clientX - x, event.clientY - y) < 5) solid.current?.selectAt(event);
  };
  return (
    <div class="view">
      <canvas ref={canvas} id="solid" tabIndex={0} role="application" aria-busy={isSolidBusy} onClick={click}
        aria-label="The stone, lit. Drag or use the arrow keys to turn it."
        onPointerDown={({ clientX, clientY }) => (pressedAt.current = [clientX, clientY])}
        onKeyDown={({ key, altKey }) => !altKey && TURNS[key] && solid.current?.turn(...TURNS[key])} />
      {hasFailed.value && <p class="empty">The lit view needs WebGL 2, which this browser has switched off.</p>}
      <div class="corner">
        <Segments<Shape> label="Shape" value={shape.value} onChoose={choose} choices={[["block", "Block"], ["slab", "Slab"], ["ball", "Ball"], ["model", "Model"]]} />
        {modelFile.value && <Button label="Open another model" icon={FolderOpen} onPress={chooseModel} />}
      </div>
    </div>
  );
}
