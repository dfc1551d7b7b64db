%include glsl_declarations

@{tables}

@{functions}

%include glsl_entries
