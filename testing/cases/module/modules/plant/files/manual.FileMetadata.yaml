externalId: 'manual: P1/P2'
name: manual.txt
mimeType: text/plain
assetExternalIds: [P1, P2]
