<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-strata">
    <comment>Strata document</comment>
    <icon name="strata"/>
    <glob pattern="*.strata"/>
    <magic>
      <match type="string" offset="0" value="\211STRATA\r\n"/>
    </magic>
  </mime-type>
</mime-info>
