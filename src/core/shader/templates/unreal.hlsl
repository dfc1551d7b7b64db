%include banner
//
// The Code of a Custom node in Unreal. It takes Position, in centimetres, returns the base colour,
// and sets the additional outputs Opacity, Roughness and Metallic.

// To change an ink, give the node another input, and write its name in place of the float4.
%each inks
float4 @{name}_ink_@{identifier} = float4(@{linear}, @{opacity});  // @{label}
%end

// The node is itself the body of a function, so it can have functions only within a struct.
struct @{name}_Functions {
  float4 inks[@{inkCount}];

  float4 @{name}_ink(int ink) { return inks[ink]; }

  @{tables}

  @{functions}
};

@{name}_Functions @{name};
%each inks
@{name}.inks[@{index}] = @{name}_ink_@{identifier};
%end

float3 albedo = 0.0;
float3 finish = 0.0;
// @{name}_sample is sharp and quicker, and needs no derivatives. In Unreal, z is up.
@{name}.@{name}_sampleSmooth(
    Position.xzy / 100.0 + float3(@{center}),
%each textures
    Flow@{index}, Flow@{index}Sampler,
%end
%each pictures
    Picture@{index},
%end
    albedo, finish);
Opacity = finish.x;
Roughness = finish.y;
Metallic = finish.z;
return albedo;
