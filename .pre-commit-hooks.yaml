# One process takes all the files, so that the manual is read once.
- id: concordant
  name: concordant
  description: Find sentences that depart from the manual's own usage.
  entry: concordant check
  language: python
  files: &documents (?i)\.(md|markdown|mdown|mkd|qmd|rmd|rmarkdown|mdx|rst|rest|adoc|asciidoc|xml|dita|ditamap|dbk|docbook|html?|xhtml|flsnp|txt)$
  exclude: &clutter (?i)(^|/)(\.|node_modules/|[^/]*requirements[^/]*\.txt$|CMakeLists\.txt$)
  require_serial: true

- id: concordant-fix
  name: concordant --fix
  description: Apply the fixes that cannot change the meaning, and report the rest.
  entry: concordant check --fix
  language: python
  files: *documents
  exclude: *clutter
  require_serial: true
