externalId: tr_visits
destination: { type: events }
authentication:
  clientId: {{ cicd_clientId }}
  clientSecret: {{ idp_secret }}
  tokenUri: ${IDP_TOKEN_URL}
