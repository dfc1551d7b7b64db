// To change an ink, set its colour here or assign to it before you call the marble.
static float4 @{name}Inks[@{inkCount}] = {
%each inks
  float4(@{linear}, @{opacity})@{comma}  // @{label}
%end
};

float4 @{name}_ink(int ink) { return @{name}Inks[ink]; }

@{tables}

@{functions}
