packages:
  - packages/*
  - scripts

# Every package uses the tools and libraries that scripts/package.json lists.
publicHoistPattern: ["*"]
hoistWorkspacePackages: false

allowBuilds:
  esbuild: true
  koffi: true
  "@swc/core": false
  unrs-resolver: false
  "@parcel/watcher": false
