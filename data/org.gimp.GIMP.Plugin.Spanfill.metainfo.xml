<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Spanfill</id>
  <extends>org.gimp.GIMP</extends>
  <name>Spanfill</name>
  <summary>Fast flood fill that closes gaps and leaves no rim</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>LGPL-3.0-or-later</project_license>
  <description>
    <p>
      Spanfill adds a flood fill to the Filters menu, to scripts and to GEGL
      graphs. It holds at gaps in line art, fills the tips, and recolours the
      paper under anti-aliased lines, so that no pale rim is left.
    </p>
  </description>
  <translation type="gettext">spanfill</translation>
  <releases>
    <release version="1.6.1" date="2026-12-31"/>
    <release version="1.6.0" date="2026-12-25"/>
    <release version="1.5.1" date="2026-12-24"/>
    <release version="1.5.0" date="2026-12-24"/>
    <release version="1.4.0" date="2026-12-21"/>
    <release version="1.3.1" date="2026-12-20"/>
    <release version="1.3.0" date="2026-12-20"/>
    <release version="1.2.0" date="2026-12-20"/>
    <release version="1.1.0" date="2026-12-19"/>
    <release version="1.0.0" date="2026-12-19"/>
  </releases>
</component>
