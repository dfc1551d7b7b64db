# Draws a square with each material of jobs.json, and prints its pixels.
extends Node


# Stands in for the editor, which imports pictures before a game is built.
class PngLoader extends ResourceFormatLoader:
	func _get_recognized_extensions() -> PackedStringArray:
		return PackedStringArray(["png"])

	func _handles_type(type: StringName) -> bool:
		return type == &"Texture2D"

	func _load(path: String, _original: String, _threads: bool, _cache: int) -> Variant:
		var image := Image.new()
		image.load_png_from_buffer(FileAccess.get_file_as_bytes(path))
		return ImageTexture.create_from_image(image)


func _ready() -> void:
	ResourceLoader.add_resource_format_loader(PngLoader.new(), true)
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


func material_for(job: Dictionary) -> Material:
	var loaded := load("res://" + job.file)
	if loaded is ORMMaterial3D:
		for key: String in ["albedo", "orm", "normal", "heightmap"]:
			print("texture ", loaded.get(key + "_texture").resource_path)
		return loaded
	var material := loaded as ShaderMaterial
	if material == null:
		material = ShaderMaterial.new()
		material.shader = loaded
	for key: String in job.parameters:
		var value: Variant = job.parameters[key]
		material.set_shader_parameter(key, Color(value) if value is String else value)
	return material


func square_for(job: Dictionary, corners: Array) -> GeometryInstance3D:
	var scale := vector_of(job.get("scale", [1, 1, 1]))
	var arrays := []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = PackedVector3Array(corners.map(func(corner: Vector3) -> Vector3: return corner / scale))
	arrays[Mesh.ARRAY_TEX_UV] = PackedVector2Array([Vector2(0, 1), Vector2(0, 0), Vector2(1, 1), Vector2(1, 0)])
	arrays[Mesh.ARRAY_NORMAL] = PackedVector3Array([Vector3.BACK, Vector3.BACK, Vector3.BACK, Vector3.BACK])
	arrays[Mesh.ARRAY_TANGENT] = PackedFloat32Array([1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1])
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLE_STRIP, arrays)
	if not job.has("custom"):
		var one := MeshInstance3D.new()
		one.mesh = mesh
		one.scale = scale
		return one
	var many := MultiMeshInstance3D.new()
	many.multimesh = MultiMesh.new()
	many.multimesh.transform_format = MultiMesh.TRANSFORM_3D
	many.multimesh.use_custom_data = true
	many.multimesh.mesh = mesh
	many.multimesh.instance_count = 1
	many.multimesh.set_instance_transform(0, Transform3D().scaled(scale))
	many.multimesh.set_instance_custom_data(0, Color(job.custom[0], job.custom[1], job.custom[2], job.custom[3]))
	return many


func viewport_for(job: Dictionary) -> SubViewport:
	var middle := vector_of(job.middle)
	var right := vector_of(job.right)
	var up := vector_of(job.up)
	var square := square_for(job, [middle - right - up, middle - right + up, middle + right - up, middle + right + up])
	square.material_override = material_for(job)
	for key: String in job.get("instance", {}):
		square.set_instance_shader_parameter(key, vector_of(job.instance[key]))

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
