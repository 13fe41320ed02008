appId: org.weir.workbench
productName: Weir
directories:
  output: release
files:
  - dist/node/**
  - dist/window/**
  - package.json
asarUnpack:
  # The whole package: the addon loads a shared library that lies beside it.
  - node_modules/@duckdb/node-bindings*/**
# DuckDB's addon is prebuilt against Node-API, which Electron shares.
npmRebuild: false
# Weir makes no network request, so it has no update feed.
publish: null
fileAssociations:
  - ext: weir
    name: Weir project
    mimeType: application/x-weir
    role: Editor
win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an install for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: AppImage
  category: Science
