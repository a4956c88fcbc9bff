package io.baton.benchmark;

/** A logger and a filter such as a careful site would have. No benchmark query trips them. */
final class ModuleLoad {
  static final String FORBIDDEN = "select pg_sleep(0)";
  static final String TAGS =
      """
      <loggers><logger module="slowqueries" sec="1"/></loggers>
      <filters>
        <filter module="patterns">
          <pattern pattern="pg_sleep"/>
          <pattern pattern="pg_read_file"/>
          <pattern pattern="pg_terminate_backend"/>
          <pattern pattern="pg_shadow"/>
          <pattern pattern="lo_import"/>
          <pattern pattern="dblink"/>
          <pattern pattern="xp_cmdshell"/>
          <pattern pattern="information_schema" type="cistring"/>
          <pattern pattern="truncate" type="cistring" scope="outsidequotes"/>
          <pattern pattern="vacuum" type="cistring" scope="outsidequotes"/>
          <pattern pattern="grant " type="cistring" scope="outsidequotes"/>
          <pattern pattern="revoke " type="cistring" scope="outsidequotes"/>
          <pattern pattern="salaries" type="cistring"/>
          <pattern pattern="password" type="cistring" scope="insidequotes"/>
          <pattern pattern="(?i)drop\\s+table" type="regex"/>
          <pattern pattern="(?i)^\\s*alter\\s" type="regex"/>
          <pattern pattern="(?i)union\\s+(all\\s+)?select" type="regex" scope="outsidequotes"/>
          <pattern pattern="(?i)delete\\s+from\\s+\\w+\\s*$" type="regex"/>
          <pattern pattern="(?i)\\bor\\s+1\\s*=\\s*1" type="regex"/>
          <pattern pattern="^[0-9]{16}$" type="regex" scope="insidequotes"/>
        </filter>
      </filters>
      """;

  private ModuleLoad() {}
}
