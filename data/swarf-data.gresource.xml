<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/swarf/Swarf/data">
    <file>threads.csv</file>
    <file>threads-special.csv</file>
    <file>tools.csv</file>
  </gresource>
</gresources>
