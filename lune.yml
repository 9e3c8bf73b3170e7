# selene's standard library for Lune: Luau, and the globals that Lune adds.
# Under this name selene accepts Luau's string escapes, such as \u{2713}.
name: roblox
base: luau
globals:
  require:
    args:
      - type: any
  warn:
    args:
      - type: "..."
        required: false
