if has_plug_in
  install_data('org.gimp.GIMP.Plugin.Spanfill.metainfo.xml',
               install_dir: get_option('datadir') / 'metainfo')
endif
