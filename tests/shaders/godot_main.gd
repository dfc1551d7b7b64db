# Draws a square with each material of jobs.json, and prints its pixels.
extends Node


func _ready() -> void:
	for job: Dictionary in JSON.parse_string(FileAccess.get_file_as_string("res://jobs.json")):
		var viewport := viewport_for(job)
		add_child(viewport)
		await RenderingServer.frame_post_draw
		var picture := viewport.get_texture().get_image()
		picture.convert(Image.FORMAT_RGB8)
		print("pixels ", Marshalls.raw_to_base64(picture.get_data()))
		viewport.free()
	print("done")


func vector_of(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


func material_for(job: Dictionary) -> ShaderMaterial:
	var loaded := load("res://" + job.file)
	var material := loaded as ShaderMaterial
	if material == null:
		material = ShaderMaterial.new()
		material.shader = loaded
	for key: String in job.parameters:
		var value: Variant = job.parameters[key]
		material.set_shader_parameter(key, Color(value) if value is String else value)
	return material


func viewport_for(job: Dictionary) -> SubViewport:
	var middle := vector_of(job.middle)
	var right := vector_of(job.right)
	var up := vector_of(job.up)
	var arrays := []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = PackedVector3Array(
		[middle - right - up, middle - right + up, middle + right - up, middle + right + up])
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLE_STRIP, arrays)
	var square := MeshInstance3D.new()
	square.mesh = mesh
	square.material_override = material_for(job)

	var camera := Camera3D.new()
	var facing := right.cross(up).normalized()
	camera.set_orthogonal(2 * right.length(), 0.5, 2)
	camera.transform = Transform3D(right.normalized(), up.normalized(), facing, middle + facing)

	var viewport := SubViewport.new()
	viewport.size = Vector2i(job.side, job.side)
	viewport.own_world_3d = true
	viewport.debug_draw = Viewport.DEBUG_DRAW_UNSHADED
	viewport.render_target_update_mode = SubViewport.UPDATE_ONCE
	viewport.add_child(square)
	viewport.add_child(camera)
	return viewport
