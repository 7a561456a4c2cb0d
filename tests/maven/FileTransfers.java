import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.eclipse.aether.AbstractForwardingRepositorySystemSession;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.transfer.TransferListener;

/** Logs requests to {@code file:} repositories, which reach no server, in the same file as the servers' requests. */
final class FileTransfers extends AbstractTransferListener {
    private final Path journal;

    private FileTransfers(Path journal) {
        this.journal = journal;
    }

    /** Returns a copy of the session with a different transfer listener. */
    static RepositorySystemSession watch(RepositorySystemSession session, Path journal) {
        TransferListener listener = new FileTransfers(journal);
        return new AbstractForwardingRepositorySystemSession() {
            @Override
            protected RepositorySystemSession getSession() {
                return session;
            }

            @Override
            public TransferListener getTransferListener() {
                return listener;
            }
        };
    }

    @Override
    public void transferInitiated(TransferEvent event) {
        String address = event.getResource().getRepositoryUrl() + event.getResource().getResourceName();
        if (!address.startsWith("file:")) {
            return;
        }
        String method = event.getRequestType() == TransferEvent.RequestType.GET_EXISTENCE ? "HEAD" : "GET";
        try {
            Files.writeString(journal, method + " " + address + "\n", StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
