environment:
  name: dev
  selected:
    - modules/plant
    - curves
variables:
  modules:
    space: sp_plant
    plant:
      site: North
      idp_secret: hunter2-in-config
