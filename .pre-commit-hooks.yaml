- id: panacea-lmf-validate
  name: Validate LMF lexica
  description: Checks lexica against the LMF grammar and the PANACEA formats, and passes over other files.
  entry: panacea-lmf validate --only-lexica
  language: python
  files: (?i)\.(xml|lmf|json)(\.gz)?$
  require_serial: true
