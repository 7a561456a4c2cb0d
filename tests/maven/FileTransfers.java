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

/** Appends requests to {@code file:} repositories, which no server sees, to the journal that the servers keep. */
final class FileTransfers extends AbstractTransferListener {
    private final Path journal;

    private FileTransfers(Path journal) {
        this.journal = journal;
    }

    /** The same session, but for its transfer listener. */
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
