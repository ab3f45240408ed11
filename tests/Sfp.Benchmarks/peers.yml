# The programs that the benchmark races. run.sh makes this environment.
name: sfp-peers
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - numpy
  - scipy
  - highspy
  - osqp>=1
  - astra-toolbox>=2
  - octave
