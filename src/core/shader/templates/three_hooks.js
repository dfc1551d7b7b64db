const mark = Symbol.for("marble3d");
const compilations = new WeakMap();

/** Adds the marble to the hooks of a material and of its clones, in place of any earlier marble. */
function carve(material, marble) {
  const ofMesh = { unpacking: { value: identity }, pieces: { value: null } };
  // A material that three.js has compiled keeps its old uniforms, unless its program gets a new key.
  const revision = compilations.get(material) ?? 0;
  const earlier = {};
  const hooks = {
    onBeforeCompile(shader, renderer) {
      compilations.set(this ?? material, revision + 1);
      // First, since the earlier hook may replace the chunks, and again, since it may replace it all.
      addMarble(shader, marble, ofMesh);
      earlier.onBeforeCompile.call(this ?? material, shader, renderer);
      addMarble(shader, marble, ofMesh);
    },
    // three.js tells programs apart by the text of onBeforeCompile, which is alike for all marbles.
    customProgramCacheKey() {
      return [earlier.onBeforeCompile, earlier.customProgramCacheKey.call(this ?? material), marble.key, revision].join();
    },
    onBeforeRender(renderer, scene, camera, geometry, mesh, group) {
      earlier.onBeforeRender?.call(this ?? material, renderer, scene, camera, geometry, mesh, group);
      const set = (uniform, value) => {
        if (uniform.value !== value) renderer.state?.useProgram(null);  // Or meshes that share the material would share it.
        uniform.value = value;
      };
      set(ofMesh.unpacking, marble.unpackingOf(mesh));
%if instances
      set(ofMesh.pieces, piecesOf(mesh, marble));
%end
    },
    clone() {
      const copy = earlier.clone.call(this);
      for (const name in hooks) if (!Object.hasOwn(copy, name)) copy[name] = this[name];
      return carve(copy, marble);
    },
    ...nodeHooks(marble, earlier),
  };
  for (const name in hooks) {
    earlier[name] = material[name]?.[mark] ? material[name][mark][name] : material[name];
    material[name] = Object.assign(hooks[name], { [mark]: earlier });
  }
  material[mark] = marble;
%if translucent
  material.transparent = true;
%end
  material.needsUpdate = true;
  return material;
}

/** Does nothing to a shader that has a marble. */
function addMarble(shader, { glsl, entry, uniforms }, ofMesh) {
  const after = (source, chunk, ...lines) => source.replace("#include <" + chunk + ">", (found) => [found, ...lines].join("\n"));
  const declaration = "varying vec3 @{name}_place;  // Carved by marble3d.";
  const lacksMarble = (source) => !source.includes("// Carved by marble3d.");
  if (lacksMarble(shader.vertexShader)) {
    const source = after(shader.vertexShader, "common", declaration,
%if instances
      "uniform highp sampler2D @{name}_pieces;", glslPlacing,
%end
      "uniform mat4 @{name}_unpacking; uniform float @{name}_scale; uniform vec3 @{name}_center;");
    shader.vertexShader = after(source, "begin_vertex", "@{name}_place = (@{name}_unpacking * vec4(position, 1.0)).xyz;",
%if instances
      "@{name}_place = @{name}_placed(@{name}_pieces, gl_InstanceID, @{name}_place);",
%end
      "@{name}_place = @{name}_place / @{name}_scale + @{name}_center;");
  }
  if (lacksMarble(shader.fragmentShader)) {
    // The bare name is renamed, since three.js may have something of that name.
    let source = after(shader.fragmentShader, "common", declaration, "#define @{name} @{name}_sharp", glsl, "#undef @{name}");
    source = after(source, "color_fragment", "float @{name}_roughness, @{name}_metallic;",
      "diffuseColor *= " + entry + "(@{name}_place, @{name}_roughness, @{name}_metallic);");
    source = after(source, "roughnessmap_fragment", "roughnessFactor = @{name}_roughness;");
    shader.fragmentShader = after(source, "metalnessmap_fragment", "metalnessFactor = @{name}_metallic;");
  }
  for (const name in uniforms) shader.uniforms[name] ??= uniforms[name];
  shader.uniforms.@{name}_unpacking ??= ofMesh.unpacking;
%if instances
  shader.uniforms.@{name}_pieces ??= ofMesh.pieces;
%end
}
