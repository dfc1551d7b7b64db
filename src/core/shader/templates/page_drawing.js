// A change is first drawn coarsely. Passes with shifted rays are then averaged, a strip at a time,
// so that a slow device stays responsive and every device ends with the same picture.
const canvas = document.querySelector("canvas");
const form = document.querySelector("form");
const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
const view = { yaw: 0, pitch: 0, zoom: 1, x: 0, y: 0 };
const passCount = translucent ? 32 : 12;

function giveUp(reason) {
  document.querySelector("#hint").textContent = reason;
  throw new Error(reason);
}
if (!gl) giveUp("This page needs WebGL 2, which this browser does not offer.");
canvas.addEventListener("webglcontextlost", () => giveUp("The graphics card gave up. Reload the page."));

function programOf(fragment) {
  const vertex = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, `#version 300 es\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program;
  giveUp(`This device cannot run the marble: ${gl.getProgramInfoLog(program)}`);
}

const marbleProgram = programOf(marbleSource + viewSource);
const showProgram = programOf(`
  precision highp float;
  uniform highp sampler2D picture;
  out vec4 color;
  void main() {
    vec3 light = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
    color = vec4(mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light)), 1.0);
  }`);
const uniform = (name) => gl.getUniformLocation(marbleProgram, name);

gl.useProgram(marbleProgram);
flows.forEach(({ uniform: name, size, base64 }, index) => {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  gl.activeTexture(gl.TEXTURE1 + index);
  gl.bindTexture(gl.TEXTURE_3D, gl.createTexture());
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA16F, ...size, 0, gl.RGBA, gl.HALF_FLOAT, new Uint16Array(bytes.buffer));
  gl.texParameteri(gl.TEXTURE_3D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  for (const axis of "STR") gl.texParameteri(gl.TEXTURE_3D, gl[`TEXTURE_WRAP_${axis}`], gl.CLAMP_TO_EDGE);
  gl.uniform1i(uniform(name), 1 + index);
});
pictures.forEach(({ uniform: name, image }, index) => {
  const unit = 1 + flows.length + index;
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.uniform1i(uniform(name), unit);
});
gl.activeTexture(gl.TEXTURE0);

const hasHalfFloats = gl.getExtension("EXT_color_buffer_float") || gl.getExtension("EXT_color_buffer_half_float");
const coarse = { framebuffer: gl.createFramebuffer() };
const fine = { framebuffer: gl.createFramebuffer() };

function resize(width, height) {
  Object.assign(canvas, { width, height });
  for (const target of [coarse, fine]) {
    gl.deleteTexture(target.texture ?? null);
    gl.bindTexture(gl.TEXTURE_2D, (target.texture = gl.createTexture()));
    gl.texStorage2D(gl.TEXTURE_2D, 1, hasHalfFloats ? gl.RGBA16F : gl.SRGB8_ALPHA8, width, height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target.texture, 0);
  }
}

/** The slope of a ray at the edge of the window's shorter side. */
const halfView = () => (form.shape.selectedIndex === 0 ? 0.36 : 0.24) / view.zoom;

function setUniforms() {
  const longest = Math.max(...halfSides);
  const box = halfSides.map((side) => side / longest);
  const shape = form.shape.selectedIndex;
  const depth = [box[2], 1, 0.72, 0.34][shape];
  const [cy, sy, cp, sp] = [view.yaw, view.pitch].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
  const linear = (code) => (code <= 10 ? code / 255 / 12.92 : ((code / 255 + 0.055) / 1.055) ** 2.4);
  gl.uniformMatrix3fv(uniform("viewTurn"), false, [cy, 0, -sy, -sy * sp, cp, -cy * sp, sy * cp, sp, cy * cp]);
  gl.uniform3fv(uniform("viewBox"), box);
  gl.uniform4f(uniform("viewPlace"), ...center, shape === 0 ? longest : Math.max(Math.min(...halfSides), longest / 2));
  gl.uniform1i(uniform("viewShape"), shape);
  gl.uniform1f(uniform("viewCut"), depth * (1 - 2 * form.cut.value));
  gl.uniform1i(uniform("viewLit"), form.lit.checked);
  gl.uniform1i(uniform("viewLayers"), translucent ? 96 : 1);
  gl.uniform4fv(uniform(inksUniform), inks.flatMap(({ input, opacity }) => [
    ...[1, 3, 5].map((at) => linear(parseInt(input.value.slice(at, at + 2), 16))), opacity]));
}

function drawRows(target, width, height, pass, first, count) {
  const pixel = (2 * halfView()) / Math.min(width, height);
  const shift = [0.7548777, 0.5698403].map((stride) => ((0.5 + pass * stride) % 1) - 0.5);
  gl.uniform2f(uniform("viewCorner"), view.x + pixel * (shift[0] - width / 2), view.y + pixel * (shift[1] - height / 2));
  gl.uniform1f(uniform("viewPixel"), pixel);
  gl.uniform1f(uniform("viewPhase"), (pass * 0.618034) % 1);
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
  gl.viewport(0, first, width, count);
  if (pass > 0) gl.enable(gl.BLEND);
  gl.blendColor(0, 0, 0, 1 / (pass + 1));
  gl.blendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.disable(gl.BLEND);
}

const progress = { isStale: true, isRunning: false, pass: 0, row: 0, pixelsPerFrame: 40000, lastTime: 0 };

function drawCoarsely(width, height) {
  const scale = Math.min(Math.sqrt(progress.pixelsPerFrame / (width * height)), 1);
  const small = [width, height].map((side) => Math.ceil(side * scale));
  drawRows(coarse, ...small, 0, 0, small[1]);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, fine.framebuffer);
  gl.blitFramebuffer(0, 0, ...small, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.LINEAR);
  Object.assign(progress, { isStale: false, pass: scale === 1 ? 1 : 0, row: 0 });
}

function refine(width, height) {
  const rows = Math.min(Math.ceil(progress.pixelsPerFrame / width), height - progress.row);
  drawRows(fine, width, height, progress.pass, progress.row, rows);
  progress.row = (progress.row + rows) % height;
  if (progress.row === 0) ++progress.pass;
}

function drawFrame(time) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.max(Math.round(side * Math.min(devicePixelRatio, 2)), 1));
  if (width !== canvas.width || height !== canvas.height || !fine.texture) {
    resize(width, height);
    progress.isStale = true;
  }
  if (progress.lastTime) {
    const change = time - progress.lastTime > 60 ? 0.75 : 1.25;
    progress.pixelsPerFrame = Math.min(Math.max(progress.pixelsPerFrame * change, 20000), width * height);
  }
  gl.useProgram(marbleProgram);
  setUniforms();
  (progress.isStale ? drawCoarsely : refine)(width, height);

  gl.useProgram(showProgram);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(0, 0, width, height);
  gl.drawArrays(gl.TRIANGLES, 0, 3);

  progress.isRunning = progress.pass < passCount;
  progress.lastTime = progress.isRunning ? time : 0;
  canvas.ariaBusy = progress.isRunning;
  if (progress.isRunning) requestAnimationFrame(drawFrame);
}

function redraw() {
  if (!progress.isRunning) requestAnimationFrame(drawFrame);
  progress.isStale = progress.isRunning = canvas.ariaBusy = true;
}
