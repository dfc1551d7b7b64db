/**
 * The hooks for WebGPURenderer, which builds its shaders from nodes. It turns an ordinary material
 * into a node material by copying its properties, and so these methods too.
 */
function nodeHooks(marble, earlier) {
  const inherited = (material, name, builder) => (earlier[name] ?? Object.getPrototypeOf(material)[name]).call(material, builder);
  return {
    setup(builder) {
      if (marbleOn(builder) !== marble) return inherited(this, "setup", builder);
      const { colorNode, roughnessNode, metalnessNode } = this;
      const kit = nodeKit(this);
      const surface = surfaceNode(kit, marble).toVar();
      this.colorNode = (colorNode ?? kit.materialColor).toVec4().mul(surface.element(0));
      this.roughnessNode = surface.element(1).x;
      this.metalnessNode = surface.element(1).y;
      try {
        return inherited(this, "setup", builder);
      } finally {
        Object.assign(this, { colorNode, roughnessNode, metalnessNode });
      }
    },
    // Or the uniforms would be refreshed only when the mesh moves.
    setupObserver(builder) {
      return Object.assign(inherited(this, "setupObserver", builder), { hasNode: true });
    },
  };
}

const marbleOn = ({ material }) => material[mark];

/**
 * Makes nodes with the classes that a node material leads to. Importing "three/webgpu" for them
 * would fail with an import map that lacks it, and would put it in every bundle.
 */
function nodeKit(material) {
  if (parseInt(THREE.REVISION) < 180) throw new Error("With WebGPURenderer, a marble needs three.js r180 or later.");
  let base = material;  // NodeMaterial's own methods, since a subclass may give another normal.
  while (Object.getPrototypeOf(base).setupNormal) base = Object.getPrototypeOf(base);
  const materialNormal = base.setupNormal.call({});
  const MaterialNode = materialNormal.constructor;
  const Node = Object.getPrototypeOf(MaterialNode);
  const ReferenceNode = materialNormal.getFloat("opacity").constructor;
  return {
    materialColor: new MaterialNode(MaterialNode.COLOR),
    /** `read` gives the value for the mesh and the material that are being drawn. */
    uniform: (type, read) => Object.assign(new ReferenceNode("value", type), {
      updateReference(drawn) {
        return (this.reference = { value: read(drawn) });
      },
    }),
    /** `generate` gives the text of an expression, and may build the inputs. */
    expression: (type, inputs, generate) => Object.assign(new Node(type), { inputs, generate }),
  };
}

/** A matrix whose first column is the colour, and whose second starts with roughness and metalness. */
function surfaceNode({ uniform, expression }, marble) {
  const position = expression("vec3", [], (builder) => {
    const type = builder.getTypeFromAttribute(builder.geometry.attributes.position);
    return builder.format(builder.getAttribute("position", type).name, type, "vec3");
  });
  const unpacked = uniform("mat4", (drawn) => marbleOn(drawn).unpackingOf(drawn.object)).mul(position.toVec4()).xyz;
%if instances
  const place = placedNode({ uniform, expression }, unpacked)
%end
%unless instances
  const place = unpacked
%end
    .div(uniform("float", (drawn) => marbleOn(drawn).scale.value))
    .add(uniform("vec3", (drawn) => marbleOn(drawn).center.value))
    .toVarying();
  const inks = uniform("vec4", (drawn) =>
    marbleOn(drawn).inks.map(({ color, opacity }) => ({ x: color.r, y: color.g, z: color.b, w: opacity })));
  const flows = marble.flows.map((_, index) => uniform("texture3D", (drawn) => marbleOn(drawn).flows[index]));
  const pictures = marble.pictures.map((_, index) => uniform("texture", (drawn) => marbleOn(drawn).pictures[index]));
  const sample = marble.smooth ? "@{name}_sampleSmooth" : "@{name}_sample";

  return expression("mat4", [place, inks, ...flows, ...pictures], (builder) => {
    const inkArray = inks.build(builder);
    for (const texture of [...flows, ...pictures]) texture.node.isTextureNode = true;  // Or r182 and earlier misname it in GLSL.
    const textures = flows.map((flow) => flow.build(builder, "texture3D"));
    const pictureArguments = pictures.map((picture) => `${picture.build(builder, "texture")}, `).join("");
    const code = builder.renderer.backend.isWebGPUBackend ? `
      fn @{name}_ink(ink: i32) -> vec4f { return ${inkArray}[ink]; }
      ${wgslFunctions}
      fn @{name}_surface(p: vec3f) -> mat4x4f {
        var albedo = vec3f();
        var finish = vec3f();
        ${sample}(p, ${textures.map((name) => `${name}, ${name}_sampler, `).join("")}${pictureArguments}&albedo, &finish);
        return mat4x4f(vec4f(albedo, finish.x), finish.yzzz, vec4f(), vec4f());
      }` : `
      vec4 @{name}_ink(int ink) { return ${inkArray}[ink]; }
      ${glslFunctions}
      mat4 @{name}_surface(vec3 p) {
        vec3 albedo = vec3(0.0);
        vec3 finish = vec3(0.0);
        ${sample}(p, ${textures.map((name) => `${name}, `).join("")}${pictureArguments}albedo, finish);
        return mat4(vec4(albedo, finish.x), finish.yzzz, vec4(0.0), vec4(0.0));
      }`;
    (builder.codes[builder.shaderStage] ??= []).push({ code });
    return `@{name}_surface(${place.build(builder, "vec3")})`;
  });
}
