%include banner
//
// For a Custom Function node of Unity's Shader Graph, at single precision. Its name is one of:
//   @{name}            sharp
//   @{name}Smooth      filtered over the pixel
//   @{name}WithInks    filtered, with an input for each ink
// The node passes its inputs and outputs by position, so give it all of them, in the order below.

// Another marble of the same name then fails to compile, where it would pass for this one.
#ifndef @{name}_INCLUDED_@{fingerprint}
#define @{name}_INCLUDED_@{fingerprint}

%include hlsl_body
%each variants

void @{name}@{suffix}_float(
    float3 Position,
%each textures
    UnityTexture3D Flow@{index},
%end
%each pictures
    UnityTexture2D Picture@{index},
%end
    out float3 Color, out float Alpha, out float Smoothness, out float Metallic) {
  float3 finish = 0.0;
  Color = 0.0;
  // Unity is left-handed, and mirrors the meshes that it imports.
  @{name}_sample@{suffix}(
      Position * float3(-1.0, 1.0, 1.0) + float3(@{center}),
%each textures
      Flow@{index}.tex, Flow@{index}.samplerstate,
%end
%each pictures
      Picture@{index}.tex,
%end
      Color, finish);
  Alpha = finish.x;
  Smoothness = 1.0 - finish.y;
  Metallic = finish.z;
}
%end

void @{name}WithInks_float(
    float3 Position,
%each textures
    UnityTexture3D Flow@{index},
%end
%each pictures
    UnityTexture2D Picture@{index},
%end
%each inks
    float4 Ink_@{identifier},
%end
    out float3 Color, out float Alpha, out float Smoothness, out float Metallic) {
%each inks
  @{name}Inks[@{index}] = Ink_@{identifier};
%end
  @{name}Smooth_float(
      Position,
%each textures
      Flow@{index},
%end
%each pictures
      Picture@{index},
%end
      Color, Alpha, Smoothness, Metallic);
}

#endif
