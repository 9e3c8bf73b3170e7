# selene's standard library for Lune: Luau, and the globals that Lune adds.
base: luau
globals:
  require:
    args:
      - type: any
  warn:
    args:
      - type: "..."
        required: false
