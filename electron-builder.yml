appId: org.weir.workbench
productName: Weir
copyright: Copyright © The Weir maintainers
artifactName: Weir-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: packaging
extraMetadata:
  # How a Linux desktop ties the running window to its launcher.
  desktopName: weir.desktop
files:
  - dist/node/**
  - dist/window/**
  - LICENSE
asarUnpack:
  # The whole package: the addon loads a shared library that lies beside it.
  - node_modules/@duckdb/node-bindings-*/**
# DuckDB's addon is prebuilt against Node-API, which Electron shares.
npmRebuild: false
beforePack: ./packaging/require-duckdb.js
# Weir makes no network request, so it has no update feed.
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Setting a fuse breaks Electron's own signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: weir
    name: Weir project
    description: Weir project
    mimeType: application/x-weir
    role: Editor
    rank: Owner
win:
  target: [nsis, zip]
nsis:
  oneClick: false
  # File associations need an install for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
  differentialPackage: false
  # It serves only updates.
  packElevateHelper: false
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: [deb, AppImage]
  category: Science
  maintainer: The Weir maintainers
  synopsis: Analytics workbench for pumps and plants
  # The name `weir` belongs to the command line.
  executableName: weir-desktop
  syncDesktopName: true
