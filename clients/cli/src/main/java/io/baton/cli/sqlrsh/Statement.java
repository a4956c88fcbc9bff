package io.baton.cli.sqlrsh;

/**
 * One statement, without its delimiter.
 *
 * @param text what goes to the server if it is SQL
 * @param code the same without the comments and blanks around it, for recognising commands
 */
record Statement(String text, String code) {}
