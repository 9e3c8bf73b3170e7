/** The property names to try when Studio has no ReflectionService to list a class's properties. */
export const COMMON_PROPERTIES: readonly string[] = (
	"Adornee Ambient AnchorPoint Anchored Attachment0 Attachment1 AutomaticSize BackgroundColor3 " +
	"BackgroundTransparency BorderSizePixel BrickColor Brightness CFrame CanCollide CanQuery CanTouch CastShadow " +
	"ClockTime CollisionGroup Color CornerRadius Enabled Face FillDirection FontFace Gravity Health Image LayoutOrder " +
	"Lifetime Locked Looped Massless Material MaxActivationDistance MaxHealth MeshId Orientation Padding Part0 Part1 " +
	"Position PrimaryPart Range Rate Reflectance ResetOnSpawn RunContext Shape Size SoundId TeamColor Text TextColor3 " +
	"TextScaled TextSize Texture Transparency Value Visible Volume WalkSpeed ZIndex"
).split(" ");
