import java.util.Scanner;
import java.util.concurrent.TimeUnit;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;

/** Takes a read lock as Resolver does. Each line of input is `take KEY SECONDS` or `release KEY`. */
public class Client {
    public static void main(String[] arguments) throws Exception {
        Config config = new Config();
        config.useSingleServer().setAddress(arguments[0]).setPassword(arguments[1]);
        RedissonClient redisson = Redisson.create(config);
        for (Scanner input = new Scanner(System.in); input.hasNext(); ) {
            boolean take = input.next().equals("take");
            String key = input.next();
            System.out.println(take ? take(redisson, key, input.nextInt()) : release(redisson, key));
        }
        System.exit(0);
    }

    static boolean take(RedissonClient redisson, String key, int seconds) throws InterruptedException {
        if (key.contains("rwlock")) {
            return redisson.getReadWriteLock(key).readLock().tryLock(seconds, TimeUnit.SECONDS);
        }
        redisson.getSemaphore(key).trySetPermits(Integer.MAX_VALUE);
        return redisson.getSemaphore(key).tryAcquire(1, seconds, TimeUnit.SECONDS);
    }

    static boolean release(RedissonClient redisson, String key) {
        if (key.contains("rwlock")) {
            redisson.getReadWriteLock(key).readLock().unlock();
        } else {
            redisson.getSemaphore(key).release(1);
        }
        return true;
    }
}
