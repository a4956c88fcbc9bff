package io.baton.benchmark;

import io.baton.client.RelayConnection;
import io.baton.client.RelayCursor;
import io.baton.client.RelayException;
import io.baton.e2e.rig.Baton;

/** A server of the sqlrclient protocol, driven by Baton's Java client. */
record RelayContestant(int port) implements Contestant {
  @Override
  public Client client() {
    RelayConnection connection = Baton.connect(port);
    RelayCursor one = connection.cursor().prepare(Items.SELECT_ONE + "$1");
    RelayCursor all = connection.cursor().prepare(Items.SELECT_ALL);
    return new Client() {
      @Override
      public String selectOne(int id) throws RelayException {
        one.bind("1", id).execute();
        String name = one.next() ? one.getString(1) : null;
        return one.next() ? "more than one row" : name;
      }

      @Override
      public void disconnect() throws RelayException {
        connection.endSession();
      }

      @Override
      public long fetchAll() throws RelayException {
        long sum = 0;
        all.execute();
        while (all.next()) {
          boolean whole = !all.getString(1).isEmpty() && !all.getString(2).isEmpty();
          sum += whole ? Long.parseLong(all.getString(0)) : 0;
        }
        return sum;
      }

      @Override
      public void close() throws RelayException {
        connection.close();
      }
    };
  }
}
