<?xml version="1.0" encoding="UTF-8"?>
<!-- The shared database knows IGES and DXF, but on Debian 12 not STEP. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <sub-class-of type="text/plain"/>
    <generic-icon name="x-office-document"/>
    <magic priority="50">
      <match type="string" offset="0:3" value="ISO-10303-21;"/>
    </magic>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
    <glob pattern="*.p21"/>
  </mime-type>
  <mime-type type="model/step+zip">
    <comment>Compressed STEP model</comment>
    <generic-icon name="x-office-document"/>
    <glob pattern="*.stpz"/>
  </mime-type>
</mime-info>
