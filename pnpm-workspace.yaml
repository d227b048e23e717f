packages:
  - packages/*

allowBuilds:
  esbuild: true
  koffi: true
  "@swc/core": false
  unrs-resolver: false
  "@parcel/watcher": false
