set(manual ${CMAKE_CURRENT_BINARY_DIR}/oledqc.1.gz)
# The manual is written at install time, since the sanitized builds have no use for it.
install(CODE "execute_process(COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/write-manual $<TARGET_FILE:oledqc> ${manual}
  COMMAND_ERROR_IS_FATAL ANY)")

install(TARGETS oledqc)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME oledqc)
install(FILES 70-oledqc.rules DESTINATION lib/udev/rules.d)
install(FILES oledqc.service oledqc-backup.service oledqc-backup.timer DESTINATION lib/systemd/system)
install(FILES sysusers.conf DESTINATION lib/sysusers.d RENAME oledqc.conf)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Production test station for SSD1306 OLED modules")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Drives a module, measures it, judges camera pictures of it,
decides lots by MIL-STD-105E or ISO 2859-1, and writes the reports.")
set(CPACK_PACKAGE_CONTACT "The oledqc project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, fonts-wqy-microhei, systemd | systemd-sysusers")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/postinst ${CMAKE_CURRENT_SOURCE_DIR}/prerm)
include(CPack)
