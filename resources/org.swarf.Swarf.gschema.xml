<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="swarf">
  <enum id="org.swarf.Swarf.Units">
    <value nick="mm" value="0"/>
    <value nick="inch" value="1"/>
  </enum>
  <enum id="org.swarf.Swarf.Style">
    <value nick="shaded" value="0"/>
    <value nick="see-through" value="1"/>
    <value nick="wireframe" value="2"/>
  </enum>
  <enum id="org.swarf.Swarf.Layout">
    <value nick="3d" value="0"/>
    <value nick="both" value="1"/>
    <value nick="2d" value="2"/>
  </enum>
  <enum id="org.swarf.Swarf.Appearance">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <enum id="org.swarf.Swarf.Paper">
    <value nick="a4" value="0"/>
    <value nick="letter" value="1"/>
  </enum>

  <schema id="org.swarf.Swarf" path="/org/swarf/Swarf/">
    <key name="units" enum="org.swarf.Swarf.Units">
      <default>'mm'</default>
      <summary>The unit in which lengths are shown</summary>
    </key>
    <key name="appearance" enum="org.swarf.Swarf.Appearance">
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="style" enum="org.swarf.Swarf.Style">
      <default>'shaded'</default>
      <summary>How the 3D view draws a part</summary>
    </key>
    <key name="model-layout" enum="org.swarf.Swarf.Layout">
      <default>'3d'</default>
      <summary>The views that a solid or a wireframe opens in</summary>
    </key>
    <key name="drawing-layout" enum="org.swarf.Swarf.Layout">
      <default>'both'</default>
      <summary>The views that a drawing opens in</summary>
    </key>
    <key name="colour-by-kind" type="b">
      <default>true</default>
      <summary>Colour features by their kind</summary>
    </key>
    <key name="show-stock" type="b">
      <default>false</default>
      <summary>Show the outline of the stock</summary>
    </key>
    <key name="show-dimensions" type="b">
      <default>true</default>
      <summary>Draw the main dimensions of the selected feature</summary>
    </key>
    <key name="reload" type="b">
      <default>true</default>
      <summary>Read a file again when it changes</summary>
    </key>
    <key name="tool-library" type="s">
      <default>''</default>
      <summary>The URI of the tool library; empty for the one that is built in</summary>
    </key>
    <key name="material" type="s">
      <default>''</default>
      <summary>The material to plan for; empty for the default</summary>
    </key>
    <key name="thresholds" type="a{sd}">
      <default>{}</default>
      <summary>Thresholds of the checks that differ from their defaults</summary>
    </key>
    <key name="paper" enum="org.swarf.Swarf.Paper">
      <default>'a4'</default>
      <summary>The paper size of PDF reports</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of the files that were opened last, the latest first</summary>
    </key>
    <key name="window-width" type="i">
      <default>1360</default>
      <summary>The width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <default>840</default>
      <summary>The height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-parameters" type="b">
      <default>true</default>
      <summary>Show the parameters beside the views</summary>
    </key>
  </schema>
</schemalist>
