% The Octave side of the benchmark: each method as a plain loop over its printed formulas.
% Reads one request a line from standard input and answers each with one line.
1;

function z = cut(z, x, t)  % onto the half-space that stands for the l1 ball at x
  xi = sign(x);
  excess = xi' * z - t;
  if excess > 0, z = z - excess / (xi' * xi) * xi; end
end

function [g, r] = gradient_at(p, x)
  if isfield(p, "A")
    r = p.A * x - p.y;
    g = p.A' * r;
  else
    r = conv2(x, p.kernel, "same") - p.y;
    g = conv2(r, p.kernel, "same");
  end
end

function [alpha, y, gy, r, d] = search(p, x, project, alpha, rho, mu)
  g = gradient_at(p, x);
  while true
    y = project(x - alpha * g);
    [gy, r] = gradient_at(p, y);
    if alpha * norm(g(:) - gy(:)) <= mu * norm(x(:) - y(:)), break; end
    alpha = rho * alpha;
  end
  d = x - y - alpha * (g - gy);
end

function x = contract(p, x, project, sigma, rho, mu)
  [alpha, y, ~, r, d] = search(p, x, project, sigma, rho, mu);
  x = y - alpha * sumsq(r(:)) / sumsq(d(:)) * d;
end

function x = iterate(name, p, count, step)
  x = p.start;
  for n = 1:count
    switch name
      case "cq"
        x = cut(x - step * gradient_at(p, x), x, p.t);
      case "hybrid_cq"
        [~, y, g, r] = search(p, x, @(z) cut(z, x, p.t), 0.2, 0.4, 0.3);
        x = y - 1.9 * (r' * r / 2) / (g' * g + 1 / (200 * n + 1)) * g;
      case "kesornprom"
        x = contract(p, x, @(z) cut(z, x, p.t), 3, 0.9, 0.4);
      case "deblur"
        x = contract(p, x, @(z) min(max(z, 0), 255), 0.1, 0.3, 0.01);
    end
  end
end

function p = read_problem(folder, names)
  for name = names
    file = fopen(fullfile(folder, [name{1} ".npy"]));
    fseek(file, 8);
    fseek(file, fread(file, 1, "uint16"), "cof");
    p.(name{1}) = fread(file, Inf, "double");
    fclose(file);
  end
  p.t = norm(p.truth, 1);
  if isfield(p, "entries")
    p.A = reshape(p.entries, numel(p.start), [])';
  else  % a picture's rows are columns here
    p.kernel = ones(45, 1) / 45;
    p.y = reshape(p.y, p.shape(2), []);
    p.start = reshape(p.start, p.shape(2), []);
  end
end

folder = argv(){end};
while true
  try
    words = strsplit(input("", "s"));  % fgetl would wait for the next line too
  catch
    break;
  end
  switch words{1}
    case "describe"
      printf("Octave %s, %s\n", version(), version("-blas"));
    case "probe"
      trial = struct("A", ones(2048, 4096), "y", ones(2048, 1));
      tic; for k = 1:100, gradient_at(trial, ones(4096, 1)); end
      printf("%.9f\n", toc);
    case "load"
      p = read_problem(folder, words(2:end));
      disp("loaded");
    case "time"
      tic; x = iterate(words{2}, p, str2double(words{3}), str2double(words{4}));
      printf("%.9f\n", toc);
    case "save"
      dlmwrite(fullfile(folder, "iterate.txt"), x(:), "precision", "%.17g");
      disp("iterate.txt");
  end
  fflush(stdout);
end
