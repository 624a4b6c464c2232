- id: panacea-lmf-validate
  name: Validate LMF lexica
  description: Checks lexica against the LMF grammar and the PANACEA formats.
  entry: panacea-lmf validate
  language: python
  files: \.(xml|lmf)(\.gz)?$
