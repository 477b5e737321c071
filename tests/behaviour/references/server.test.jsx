// Apart from the other pages: once a context has been rendered on a server, React warns wherever the browser renders it.
import './pages/server-rendering.jsx'
